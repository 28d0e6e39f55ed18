using System.ComponentModel.DataAnnotations;
using System.Globalization;

namespace Fields.Mvc;

/// <summary>A limit of a control that no validation attribute stands behind. Most kinds are named for their HTML attribute.</summary>
internal sealed record Limit(string Kind, string Argument = "")
{
    public const string Required = "required";
    public const string Min = "min";
    public const string Max = "max";
    public const string MinLength = "minlength";
    public const string MaxLength = "maxlength";
    public const string Pattern = "pattern";
    public const string Email = "email";
    public const string Url = "url";

    /// <summary>The argument is the step and the value that steps count from, with a space between.</summary>
    public const string Step = "step";

    /// <summary>A time control whose minimum is after its maximum. The argument is both, with a space between.</summary>
    public const string Overnight = "overnight";

    /// <summary>For an email control with <c>multiple</c>, whose limits hold for each of its addresses.</summary>
    public const string EachEmail = "emails", EachPattern = "patterns";

    /// <summary>A pattern that only a browser can run. The page's script reads this, and leaves it to the browser.</summary>
    public const string BrowserPattern = "browser";

    private const string Scale = "scale";
    private const string WholeDigits = "digits";

    public bool IsPattern => Kind is Pattern or EachPattern;

    private int Count => int.TryParse(Argument, CultureInfo.InvariantCulture, out var count) ? count : -1;

    public static decimal? Number(string text) => decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>The limits that a property has from its store, or from <c>[Precision]</c>.</summary>
    public static IEnumerable<Limit> Of(PropertyPlan plan)
    {
        var rules = plan.Constraints;

        // A blank password can mean "keep the old one".
        if (plan is { Persistent.IsRequired: true, Constraints: { Required: true, Password: false } } && !FileWidget.Takes(plan.ValueType))
        {
            yield return new(Required);
        }

        if (plan.Type == typeof(string) && plan.Persistent?.MaxLength is > 0 and var length)
        {
            yield return new(MaxLength, InvariantText.Of(length)!);
        }

        if (plan.ValueType == typeof(decimal) && rules.Scale is >= 0 and var scale)
        {
            yield return new(Scale, InvariantText.Of(scale)!);
            yield return new(WholeDigits, InvariantText.Of(rules.Precision - scale) ?? "");
        }
    }

    /// <summary>Whether a bound value is within the limit. A limit that makes no sense allows every value.</summary>
    public bool Allows(object? value)
    {
        if (Kind == Required)
        {
            return Argument.Length == 0 ? value is not (null or "") : value is true;
        }

        return FileWidget.Takes(value?.GetType() ?? typeof(byte[])) || InvariantText.Of(value) is not { Length: > 0 } text || Kind switch
        {
            Min => Compare(text) >= 0,
            Max => Compare(text) <= 0,
            MinLength => text.Length >= Count,
            MaxLength => Count < 0 || text.Length <= Count,
            Scale => Number(text) is not { } number || Count is < 0 or > 28 || decimal.Round(number, Count) == number,
            WholeDigits => Count < 0 || text.TrimStart('-', '0').Split('.')[0].Length <= Count,
            Step => ControlStep.Parse(Argument)?.Reaches(text) != false,
            Overnight => Argument.Split(' ') is not [var from, var to] || new Limit(Min, from).Allows(text) || new Limit(Max, to).Allows(text),
            EachEmail or EachPattern => text.Split(',', StringSplitOptions.TrimEntries)
                .All(address => address.Length > 0 && new Limit(IsPattern ? Pattern : Email, Argument).Allows(address)),
            Email => new EmailAddressAttribute().IsValid(text),
            Url => Uri.TryCreate(text, UriKind.Absolute, out var address) && text.StartsWith(address.Scheme + ":", StringComparison.OrdinalIgnoreCase),
            Pattern => ControlPattern.Matches(Argument, text),
            _ => true,
        };
    }

    public string Message(FieldWords words) => Kind switch
    {
        Min when Number(Argument) is { } least => words.Get("fields.min", "Enter {0} or more.", least),
        Max when Number(Argument) is { } most => words.Get("fields.max", "Enter {0} or less.", most),
        Min => words.Get("fields.earliest", "Enter {0} or later.", Moment()),
        Max => words.Get("fields.latest", "Enter {0} or earlier.", Moment()),
        MinLength => words.Get("fields.tooShort", "Use at least {0} characters.", Count),
        MaxLength => words.Get("fields.tooLong", "Use at most {0} characters.", Count),
        Scale => words.Get("fields.scale", "Use at most {0} decimal places.", Count),
        WholeDigits => words.Get("fields.precision", "Use at most {0} digits before the decimal separator.", Count),
        Step => words.Get("fields.step", "Use steps of {0}.", ControlStep.Parse(Argument)?.Shown),
        Overnight when Argument.Split(' ') is [var from, var to] => words.Get("fields.overnight", "Enter a time from {0} to {1}.", from, to),
        Email or EachEmail => words.Get("fields.email", "Enter an email address, such as name@example.com."),
        Url => words.Get("fields.url", "Enter a whole web address, such as https://example.com."),
        _ => words.Get("fields.invalid", "The value is not valid."),
    };

    private int Compare(string text)
    {
        if (double.TryParse(Argument, NumberStyles.Float, CultureInfo.InvariantCulture, out var limit))
        {
            return Number(text) is { } exact && Number(Argument) is { } bound ? exact.CompareTo(bound)
                : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number.CompareTo(limit) : 0;
        }

        // ISO dates and times sort as text. A time control's limit is for the time of day alone.
        var moment = Argument.Contains('-') ? text : text[(text.IndexOf('T') + 1)..];
        return string.CompareOrdinal(moment, 0, Argument, 0, Argument.Length);
    }

    private string Moment() =>
        CultureInfo.CurrentCulture.DateTimeFormat.Calendar is GregorianCalendar
        && DateOnly.TryParseExact(Argument, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? day.ToString(CultureInfo.CurrentCulture)
            : Argument.Replace('T', ' ');
}
