using System.Globalization;
using System.Text.RegularExpressions;

namespace Fields.Mvc;

/// <summary>Strings, and every type that converts from one.</summary>
internal sealed partial class TextWidget : InputWidget
{
    public static TextWidget Instance { get; } = new();

    internal override bool NeedsValue(FieldModel field) =>
        field.NeedsReentry || !(field.IsPassword && field.BindsInPlace && field.Node.Value is not (null or ""));

    // An input would drop the line breaks of a value that has some.
    public override ValueTask RenderAsync(FieldModel field, FieldWriter html) =>
        (field.PostedText ?? field.Value as string).AsSpan().ContainsAny('\r', '\n') && !field.IsPassword
            ? TextAreaWidget.Instance.RenderAsync(field, html)
            : base.RenderAsync(field, html);

    internal override Input InputOf(FieldModel field)
    {
        var input = Input.Exact(field);
        var text = input.Text ?? "";

        // The email and url types refuse, trim or rewrite some values that the server accepts. Those get a text input.
        return field.Constraints switch
        {
            _ when field.IsPassword => input with { Type = "password" },
            { Email: true } => text.Length == 0 || BrowserEmail().IsMatch(text) ? input with { Type = "email" } : input with { InputMode = "email" },
            { Url: true } => text.Length == 0 || BrowserUrl().IsMatch(text) ? input with { Type = "url" } : input with { InputMode = "url" },
            { Phone: true } => input with { Type = "tel" },
            { CreditCard: true } => input with { InputMode = "numeric" },
            _ => input,
        };
    }

    public static void AddLengths(FieldModel field, in AttributeList attributes)
    {
        attributes.Add(" minlength=\"", field.Constraints.MinSize?.ToString(CultureInfo.InvariantCulture));
        attributes.Add(" maxlength=\"", field.Plan.ValueType == typeof(char) ? "1" : field.Constraints.MaxSize?.ToString(CultureInfo.InvariantCulture));
    }

    protected override string? PlaceholderOf(FieldModel field) => field.Plan.ValueType == typeof(TimeSpan) ? "hh:mm:ss" : null;

    protected override void AddLimits(FieldModel field, in Input input, in AttributeList attributes)
    {
        AddLengths(field, attributes);
        attributes.Add(" pattern=\"", field.Constraints.Pattern);
        attributes.AddConstant(" autocomplete=\"cc-number\"", field.Constraints.CreditCard);
    }

    [GeneratedRegex(@"^[A-Za-z0-9._%+'-]+@([A-Za-z0-9]([A-Za-z0-9-]{0,61}[A-Za-z0-9])?(\.(?!\z)|\z))+\z(?<!xn--.*)", RegexOptions.ExplicitCapture)]
    private static partial Regex BrowserEmail();

    [GeneratedRegex(@"^https?://([A-Za-z0-9-]+\.)*[A-Za-z][A-Za-z0-9-]*(:[0-9]{1,4})?([/?#][!-~]*)?\z", RegexOptions.ExplicitCapture)]
    private static partial Regex BrowserUrl();
}
