using System.ComponentModel.DataAnnotations;
using System.Globalization;

namespace Fields.Mvc;

/// <summary>Picks the built-in widget of a property.</summary>
internal static class WidgetChooser
{
    public static Widget For(PropertyPlan plan) =>
        Visibility.IsHiddenInput(plan) && plan.Shape == Shape.Simple ? HiddenWidget.Instance : Named(plan, plan.Constraints.Widget) ?? ByType(plan);

    /// <summary>The widget that a <c>widget</c> attribute or a <c>[UIHint]</c> names, if it is built in and fits the property.</summary>
    public static Widget? Named(PropertyPlan plan, string? name)
    {
        bool Is(string builtIn) => builtIn.Equals(name, StringComparison.OrdinalIgnoreCase);

        return plan.Shape != Shape.Simple ? null : plan.Type switch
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

    private static Widget ByType(PropertyPlan plan)
    {
        var type = plan.ValueType;
        return plan switch
        {
            { Persistent.Widget: { } widget } => widget,
            { Shape: Shape.Association } or { ReadOnlyReason: not null } => ReadOnlyWidget.Instance,
            { Shape: Shape.Embedded } => EmbeddedWidget.Instance,
            { Shape: Shape.List or Shape.Dictionary } => RowsWidget.Instance,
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
