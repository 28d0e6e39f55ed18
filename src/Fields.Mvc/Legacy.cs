using FieldEncoding.AspNetCore;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

namespace Fields.Mvc;

// The internal names that Fields.EntityFrameworkCore uses, on top of the public API. They go with its InternalsVisibleTo.
internal static class Shape
{
    public const FieldShape Simple = FieldShape.Simple;
    public const FieldShape Embedded = FieldShape.Embedded;
    public const FieldShape List = FieldShape.List;
    public const FieldShape Dictionary = FieldShape.Dictionary;
    public const FieldShape Association = FieldShape.Association;
}

internal sealed class Words(IServiceProvider services) : FieldWords(services);

internal abstract class Widget : FieldWidget
{
    public sealed override ValueTask RenderAsync(FieldModel field, FieldWriter html) => RenderAsync(field, html.Inner);

    public abstract ValueTask RenderAsync(FieldModel field, MarkupWriter html);
}

internal abstract class DisplayWidget : FieldDisplay
{
    public sealed override ValueTask RenderAsync(FieldModel field, FieldWriter html) => RenderAsync(field, html.Inner);

    public abstract ValueTask RenderAsync(FieldModel field, MarkupWriter html);
}

internal readonly record struct Choice(string Value, string Text);

internal static partial class Choices
{
    public static IReadOnlyCollection<string> Selected(FieldModel field, IEnumerable<string> stored) => (field.PostedValues ?? stored).ToHashSet();

    public static void Select(FieldModel field, MarkupWriter html, IReadOnlyList<Choice> choices, IReadOnlyCollection<string> selected, bool multiple = false) =>
        Select(field, new FieldWriter(html), Convert(choices), selected, multiple);

    public static void Radios(FieldModel field, MarkupWriter html, IReadOnlyList<Choice> choices, IReadOnlyCollection<string> selected) =>
        Radios(field, new FieldWriter(html), Convert(choices), selected);

    public static void Checkboxes(FieldModel field, MarkupWriter html, IReadOnlyList<Choice> choices, IReadOnlyCollection<string> selected) =>
        Checkboxes(field, new FieldWriter(html), Convert(choices), selected);

    private static List<FieldChoice> Convert(IReadOnlyList<Choice> choices) => [.. choices.Select(choice => new FieldChoice(choice.Value, choice.Text))];
}

public sealed partial class FieldModel
{
    internal FieldTheme Look => Classes;
}

internal static partial class ValueText
{
    public static string Of(object? value, PropertyPlan plan, FieldServices services) => Of(value, plan);
}

internal static partial class Reentry
{
    public static bool IsNeeded(ActionContext action, PropertyPlan plan, string name, bool isPassword) => IsNeeded(action, plan, name, isPassword, true);
}

internal sealed partial class ReadOnlyWidget
{
    public static void LeaveOutFor(object unsaved, HttpContext http) => FormState.For(http, unsaved).IsNew = true;
}

internal sealed partial class FieldsRequest
{
    public bool IsScaffold { get; set; }

    public object? FormBean
    {
        get;
        set => StateFor((field = value)!).BindsInPlace = true;
    }

    public IReadOnlySet<string>? ReadOnly
    {
        get;
        set => StateFor(FormBean!).ReadOnly.UnionWith((field = value)!);
    }

    public IHtmlContent? PendingHidden
    {
        get => FormBean is null ? null : StateFor(FormBean).HiddenFields;
        set => StateFor(FormBean!).HiddenFields = value;
    }
}
