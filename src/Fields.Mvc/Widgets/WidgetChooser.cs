using System.ComponentModel.DataAnnotations;
using System.Globalization;

namespace Fields.Mvc;

/// <summary>Picks the widget of a property that has no widget template.</summary>
internal static class WidgetChooser
{
    public static FieldWidget For(PropertyPlan plan) =>
        Visibility.IsHiddenInput(plan) && plan.Shape == FieldShape.Simple ? HiddenWidget.Instance
        : Named(plan, plan.Constraints.Widget)                                // 1. [UIHint]
            ?? Own(plan, plan.Plans.Widgets.Named(plan.DataType))             // 2. The app's, by [DataType]
            ?? plan.Persistent?.Widget                                        // 3. The store's
            ?? Own(plan, plan.Plans.Widgets.For(plan.ValueType))              // 4. The app's, by type
            ?? plan.StandardWidget;                                           // 5. The built-in one, by type

    /// <summary>The widget that a <c>widget</c> attribute or a <c>[UIHint]</c> names: the app's, else a built-in one that fits.</summary>
    public static FieldWidget? Named(PropertyPlan plan, string? name) => Own(plan, plan.Plans.Widgets.Named(name)) ?? BuiltIn(plan, name);

    // No post can set a read-only value, whatever its control.
    private static FieldWidget? Own(PropertyPlan plan, FieldWidget? widget) => plan.ReadOnlyReason is null ? widget : null;

    private static FieldWidget? BuiltIn(PropertyPlan plan, string? name)
    {
        bool Is(string builtIn) => builtIn.Equals(name, StringComparison.OrdinalIgnoreCase);

        return plan.Shape != FieldShape.Simple ? null : plan.Type switch
        {
            _ when Is("hidden") => HiddenWidget.Instance,
            _ when plan.ReadOnlyReason is not null => null,
            var type when type == typeof(bool) => Is("radio") || Is("select") ? ChoiceWidget.YesOrNo : null,
            var type when type != typeof(string) => null,
            _ when Is("textarea") && !plan.Constraints.Password => TextAreaWidget.Instance,
            _ when Is("currency") => ChoiceWidget.Currencies,
            _ when Is("culture") => ChoiceWidget.Cultures,
            _ when Is("timezone") => ChoiceWidget.TimeZones,
            _ => null,
        };
    }

    public static FieldWidget Standard(PropertyPlan plan)
    {
        var type = plan.ValueType;
        return plan switch
        {
            { Shape: FieldShape.Association } or { ReadOnlyReason: not null } => ReadOnlyWidget.Instance,
            { Shape: FieldShape.Embedded } => EmbeddedWidget.Instance,
            { Shape: FieldShape.List or FieldShape.Dictionary } => RowsWidget.Instance,
            { Constraints.Password: true } => TextWidget.Instance,
            { Constraints.InList: { } allowed } => ChoiceWidget.Of(plan, allowed),
            { Metadata.IsFlagsEnum: true } => FlagsWidget.Instance,
            _ when type.IsEnum => ChoiceWidget.Of(plan, plan.EnumMembers.All.Select(member => (object?)member.Value)),
            _ when type == typeof(bool) => plan.Type == type ? CheckboxWidget.Instance : ChoiceWidget.YesOrNo,
            _ when type == typeof(CultureInfo) => ChoiceWidget.Cultures,
            _ when type == typeof(TimeZoneInfo) => ChoiceWidget.TimeZones,
            _ when type == typeof(string) && plan.DataType == nameof(DataType.Currency) => ChoiceWidget.Currencies,
            _ when NumberWidget.Takes(type) => new NumberWidget(plan),
            _ when TimeWidget.Takes(type) => TimeWidget.Instance,
            _ when FileWidget.Takes(type) => FileWidget.Instance,
            _ => TextWidget.Instance,
        };
    }
}
