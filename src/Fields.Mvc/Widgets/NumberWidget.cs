using System.Collections.Frozen;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace Fields.Mvc;

internal sealed partial class NumberWidget : InputWidget
{
    // A browser steps a number as a double, which holds this many digits for certain.
    private const int SafeDigits = 15;

    private static readonly FrozenSet<Type> Integers =
    [
        typeof(byte), typeof(sbyte), typeof(short), typeof(ushort), typeof(int), typeof(uint), typeof(long), typeof(ulong),
        typeof(Int128), typeof(UInt128), typeof(BigInteger),
    ];

    private readonly bool _isInteger;
    private readonly int? _scale;
    private readonly string _step;
    private readonly string? _min;
    private readonly string? _max;

    public NumberWidget(PropertyPlan plan)
    {
        _isInteger = IsInteger(plan.ValueType);
        _min = Limit(plan.Constraints.Min, Math.Ceiling);
        _max = Limit(plan.Constraints.Max, Math.Floor);

        // Steps count from the minimum, so it must be one of them.
        _scale = _isInteger ? 0 : plan.Constraints.Scale is >= 0 and <= SafeDigits and var scale && Fits(_min, scale) ? scale : null;
        _step = _scale switch { null => "any", 0 => "1", { } places => "0." + "1".PadLeft(places, '0') };
    }

    public static bool IsInteger(Type type) => Integers.Contains(type);

    public static bool Takes(Type type) => type == typeof(decimal) || type == typeof(double) || type == typeof(float) || type == typeof(Half) || IsInteger(type);

    internal override Input InputOf(FieldModel field)
    {
        var mode = _isInteger ? "numeric" : "decimal";
        var asksForText = field.Settings.WidgetExtra["type"] == "text" || field.Plan.DataType == nameof(DataType.Text);

        // Adding a zero with the stored scale gives 7.00 for 7.
        var value = field.Value is decimal number && _scale is { } places ? number + new decimal(0, 0, 0, isNegative: false, (byte)places) : field.Value;

        // A number input would blank "abc" and NaN, and its arrows would round a long number.
        var text = field.PostedText ?? InvariantText.Of(value);
        if (!asksForText && !IsPostedInCulture(field) && (string.IsNullOrEmpty(text) || (BrowserNumber().IsMatch(text) && (text.Length <= SafeDigits || !_isInteger))))
        {
            return new("number", text)
            {
                IsInvariant = true,
                Step = _isInteger || Fits(text, _scale) ? _step : "any",
                NeedsBrowserRules = text.AsSpan().ContainsAny('E', 'e'),
            };
        }

        // People type into a text input as they write: read as invariant, a German 1,5 would be 15. But MVC reads a query string only so.
        return (field.Context.Options.LocalizeNumbers || !asksForText) && !field.Context.Request.IsQueryForm
            ? new("text", field.PostedText ?? Convert.ToString(value, CultureInfo.CurrentCulture)) { InputMode = mode }
            : new("text", text) { IsInvariant = true, InputMode = mode };
    }

    protected override void AddLimits(FieldModel field, in Input input, in AttributeList attributes)
    {
        if (input.Type == "number")
        {
            attributes.Add(" min=\"", _min);
            attributes.Add(" max=\"", _max);
        }
    }

    // A German 1.500 from a text input is fifteen hundred. A number input would send it back as one and a half.
    private static bool IsPostedInCulture(FieldModel field) =>
        field.PostedText?.Contains('.') == true && CultureInfo.CurrentCulture.NumberFormat.NumberDecimalSeparator != "."
        && PostedForm.Of(field.ViewContext.HttpContext) is { } form && form.ContainsKey(field.Name) && !form[Input.InvariantKey].Contains(field.Name);

    private static bool Fits(string? number, int? scale) =>
        number is null || (number.Length <= SafeDigits && !number.Contains('E', StringComparison.OrdinalIgnoreCase)
            && (number.IndexOf('.') is not (>= 0 and var point) || number.AsSpan(point + 1).TrimEnd('0').Length <= scale));

    private string? Limit(object? limit, Func<double, double> toInteger)
    {
        // [Range(0, double.MaxValue)] means that there is no upper limit.
        var text = limit is double real ? (Math.Abs(real) >= 1e15 ? null : InvariantText.Of(_isInteger ? toInteger(real) : real)) : InvariantText.Of(limit);
        return text is not null && BrowserNumber().IsMatch(text) ? text : null;
    }

    // HTML's "valid floating-point number".
    [GeneratedRegex(@"^-?([0-9]+|[0-9]*\.[0-9]+)([eE][-+]?[0-9]+)?\z", RegexOptions.ExplicitCapture)]
    private static partial Regex BrowserNumber();
}
