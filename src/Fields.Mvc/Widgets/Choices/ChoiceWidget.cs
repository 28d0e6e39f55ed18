namespace Fields.Mvc;

/// <summary>One value out of a fixed list.</summary>
internal sealed class ChoiceWidget(Func<FieldModel, IReadOnlyList<FieldChoice>> choicesOf) : FieldWidget
{
    public static ChoiceWidget YesOrNo { get; } = new(field => [new("true", ValueText.Of(true, field.Words)), new("false", ValueText.Of(false, field.Words))]);

    public static ChoiceWidget Cultures { get; } = new(_ => WorldChoices.Cultures);

    public static ChoiceWidget TimeZones { get; } = new(_ => WorldChoices.TimeZones);

    public static ChoiceWidget Currencies { get; } = new(_ => WorldChoices.Currencies);

    public static ChoiceWidget Of(PropertyPlan plan, IEnumerable<object?> values)
    {
        var offered = values.OfType<object>().Select(value => (Value: value, Text: InvariantText.Of(value)!)).Where(item => item.Text.Length > 0).ToArray();
        return new(field => Array.ConvertAll(offered, item => new FieldChoice(item.Text, plan.TextOf(item.Value))));
    }

    public override WidgetLayout LayoutOf(FieldModel field) =>
        "radio".Equals(field.WidgetName, StringComparison.OrdinalIgnoreCase) ? WidgetLayout.Group : WidgetLayout.Control;

    public override ValueTask RenderAsync(FieldModel field, FieldWriter html)
    {
        var choices = choicesOf(field);
        var input = InputOf(field);
        var current = input.Text ?? "";
        var type = field.Plan.ValueType;

        // A query string can spell an enum or a bool in other ways.
        if (field.PostedValues is not null)
        {
            current = type.IsEnum && Enum.TryParse(type, current, ignoreCase: true, out var member) ? InvariantText.Of(member)!
                : type == typeof(bool) ? current.ToLowerInvariant() : current;
        }

        // A value that is not on the list stays on offer, unless it is only an enum's unset zero.
        if (current.Length > 0 && !Contains(choices, current) && !(type.IsEnum && current == "0"))
        {
            choices = [new(current, current), .. choices];
        }

        html.WriteChoices(field, LayoutOf(field) == WidgetLayout.Group ? ChoiceStyle.Radios : ChoiceStyle.Select, choices, [current]);
        input.WriteHiddenFields(field, html);
        return default;
    }

    private static bool Contains(IReadOnlyList<FieldChoice> choices, string value) => choices.Any(choice => choice.Value == value);
}
