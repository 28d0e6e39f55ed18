using System.Globalization;

namespace Fields.Mvc;

/// <summary>A control's <c>step</c>, which counts in days for a date, in seconds for a time, and otherwise in the value's own units.</summary>
/// <param name="Size">The step.</param>
/// <param name="Start">The value that steps count from, as the control has it. Its form tells the sort of control.</param>
internal readonly record struct ControlStep(decimal Size, string Start)
{
    private const int DateLength = 10;

    /// <summary>The size, as a message gives it.</summary>
    public object Shown => Start.Contains(':') && Size < int.MaxValue ? TimeSpan.FromSeconds((double)Size) : Size;

    /// <summary>Where a control of this type counts from when it has no minimum and no value. Null if its steps are not read here.</summary>
    public static string? OriginOf(string type) => type switch
    {
        "number" => "0",
        "date" => "1970-01-01",
        "time" => "00:00",
        "datetime-local" => "1970-01-01T00:00",
        _ => null,
    };

    public static ControlStep? Parse(string argument) =>
        argument.Split(' ') is [var size, var start] && Limit.Number(size) is > 0 and < 1e27m and var step ? new(step, start) : null;

    // Remainders are taken first, because the difference of two decimals can overflow.
    public bool Reaches(string text) => Position(text) is not { } value || Position(Start) is not { } start || ((value % Size) - (start % Size)) % Size == 0;

    private decimal? Position(string text)
    {
        if (Limit.Number(Start) is not null)
        {
            return Limit.Number(text);
        }

        // A control shows the clock, to the millisecond, and no zone.
        return !DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var moment) ? null
            : Start.Length == DateLength && !Start.Contains(':') ? moment.Ticks / TimeSpan.TicksPerDay
            : (Start.Contains('T') ? moment.Ticks : moment.TimeOfDay.Ticks) / TimeSpan.TicksPerMillisecond / 1000m;
    }
}
