namespace Fields.Mvc;

/// <summary>A checkbox for each single bit of a flags enum.</summary>
internal sealed class FlagsWidget : FieldWidget
{
    public static FlagsWidget Instance { get; } = new();

    public override WidgetLayout LayoutOf(FieldModel field) => WidgetLayout.Group;

    public override ValueTask RenderAsync(FieldModel field, FieldWriter html)
    {
        var type = field.Plan.ValueType;
        var members = field.Plan.EnumMembers.SingleBits;
        var bits = field.PostedValues?.Aggregate(0UL, (all, text) => Enum.TryParse(type, text, ignoreCase: true, out var value) ? all | EnumMembers.BitsOf((Enum)value) : all)
            ?? (field.Value is Enum stored ? EnumMembers.BitsOf(stored) : 0);

        var staysNull = field.Value is null && field.Plan.Metadata.IsNullableValueType;
        Choices.Checkboxes(
            field,
            html,
            [.. members.Select(member => new FieldChoice(member.Name, member.Label))],
            [.. members.Where(member => (member.Bits & bits) != 0).Select(member => member.Name)],
            otherwise: staysNull ? null : "0");

        // Bits that have no checkbox are kept.
        if (members.Aggregate(bits, (left, member) => left & ~member.Bits) is not 0 and var rest)
        {
            html.Hidden(field.Name, ((Enum)Enum.ToObject(type, rest)).ToString("D"));
        }

        return default;
    }
}
