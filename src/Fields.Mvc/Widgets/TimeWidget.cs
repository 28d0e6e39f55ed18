using System.ComponentModel.DataAnnotations;
using System.Globalization;

namespace Fields.Mvc;

/// <summary>
/// Dates and times. The browser's controls hold no zone and nothing below a millisecond,
/// so a note carries the exact value beside them.
/// </summary>
internal sealed class TimeWidget : InputWidget
{
    private const string Date = "date";
    private const string Time = "time";
    private const string DateAndTime = "datetime-local";

    public static TimeWidget Instance { get; } = new();

    public static bool Takes(Type type) => type == typeof(DateTime) || type == typeof(DateOnly) || type == typeof(TimeOnly) || type == typeof(DateTimeOffset);

    /// <summary>One end of a range, as the control has it. A range says nothing of zones, so for a time that has one it is left to the server.</summary>
    public static string? LimitOf(object? end, in Input input) => input is { Type: not "text", Suffix: null } ? Format(ClockOf(end), input.Type) : null;

    internal override Input InputOf(FieldModel field)
    {
        var type = field.Plan.ValueType;
        var posted = field.PostedText;
        var value = posted is null ? field.Value : Parse(posted, type);
        if (ClockOf(value) is not { } clock)
        {
            var typed = posted ?? InvariantText.Of(value);
            return string.IsNullOrEmpty(typed) ? Create(field, null, null) : new("text", typed) { IsInvariant = true };
        }

        var isUnset = clock == default && type != typeof(TimeOnly) && field.BindsInPlace;
        return isUnset ? Create(field, null, null) : Create(field, value, clock);
    }

    protected override void AddLimits(FieldModel field, in Input input, in AttributeList attributes)
    {
        attributes.Add(" min=\"", LimitOf(field.Constraints.Min, input));
        attributes.Add(" max=\"", LimitOf(field.Constraints.Max, input));
    }

    private static Input Create(FieldModel field, object? value, DateTime? clock)
    {
        var kind = KindOf(field);
        var text = Format(clock, kind);
        var zone = (value ?? field.Value) switch
        {
            DateTimeOffset time => time.ToString("zzz", CultureInfo.InvariantCulture),
            DateTime { Kind: DateTimeKind.Utc } => "Z",
            _ => field.Plan.ValueType == typeof(DateTimeOffset) ? "Z" : "",
        };
        var isComplete = clock is not { } shown || (kind == Date
            ? shown.TimeOfDay == default
            : shown.Ticks % TimeSpan.TicksPerMillisecond == 0 && (kind == DateAndTime || value is TimeOnly));
        var step = kind == Date || clock is not { } at || at.Ticks % TimeSpan.TicksPerMinute < TimeSpan.TicksPerMillisecond ? null : at.Millisecond == 0 ? "1" : "any";
        return new(kind, text)
        {
            IsInvariant = true,
            Step = step,
            NeedsBrowserRules = step is not null,
            Suffix = zone.Length == 0 || kind == Date ? null : zone is "Z" or "+00:00" ? "UTC" : "UTC" + zone,
            Note = isComplete && zone.Length == 0 ? null : new(FormNote.Time, $"{text},{InvariantText.Of(value)},{zone}", field.Name),
        };
    }

    private static string KindOf(FieldModel field) => (field.Settings.WidgetExtra["type"], field.Plan) switch
    {
        (_, var plan) when plan.ValueType == typeof(DateOnly) => Date,
        (_, var plan) when plan.ValueType == typeof(TimeOnly) => Time,
        (Date, _) or (null, { DataType: nameof(DataType.Date) }) => Date,
        (Time, _) or (null, { DataType: nameof(DataType.Time) }) => Time,
        _ => DateAndTime,
    };

    private static DateTime? ClockOf(object? value) => value switch
    {
        DateTime time => time,
        DateTimeOffset time => time.DateTime,
        DateOnly date => date.ToDateTime(default),
        TimeOnly time => new DateTime(time.Ticks),
        _ => null,
    };

    private static string? Format(DateTime? clock, string kind)
    {
        if (clock is not { } time)
        {
            return null;
        }

        // The sortable format is yyyy-MM-ddTHH:mm:ss, and Gregorian in every culture.
        var text = time.ToString("s", CultureInfo.InvariantCulture);
        var start = kind == Time ? 11 : 0;
        return kind == Date ? text[..10]
            : time.Millisecond != 0 ? string.Create(CultureInfo.InvariantCulture, $"{text.AsSpan(start)}.{time.Millisecond:D3}")
            : text[start..(time.Second == 0 ? 16 : 19)];
    }

    // Only ISO text is read: anything else was typed by someone, and is shown to them again as it is.
    private static object? Parse(string text, Type type)
    {
        string[] formats = type == typeof(TimeOnly) ? ["HH:mm", "HH:mm:ss.FFFFFFF"] : ["yyyy-MM-dd", "yyyy-MM-ddTHH:mmK", "yyyy-MM-ddTHH:mm:ss.FFFFFFFK", "HH:mm", "HH:mm:ss.FFF"];
        var culture = CultureInfo.InvariantCulture;
        if (type == typeof(DateTimeOffset))
        {
            return DateTimeOffset.TryParseExact(text, formats, culture, DateTimeStyles.AssumeUniversal, out var zoned) ? zoned : null;
        }

        return !DateTime.TryParseExact(text, type == typeof(DateOnly) ? formats[..1] : formats, culture, DateTimeStyles.AdjustToUniversal, out var time) ? null
            : type == typeof(TimeOnly) ? TimeOnly.FromDateTime(time) : time;
    }
}
