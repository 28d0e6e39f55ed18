using System.Collections.Concurrent;

namespace Fields.Mvc;

/// <summary>Shows an object, a list or a dictionary: in full, or in a line where there is no room or it would repeat.</summary>
internal static class NestedDisplay
{
    /// <summary>A line names this many elements, and counts the rest.</summary>
    private const int MaxInLine = 10;

    private static readonly ConcurrentDictionary<Type, bool> DescribesItself = new();

    public static async ValueTask RenderAsync(FieldModel field, FieldWriter html)
    {
        var (context, node) = (field.Context, field.Node);
        if (field.DisplayStyle == DisplayRenderer.TableStyle || node.Plan.Shape == FieldShape.Association || node.IsCycle)
        {
            var cell = field.DisplayStyle == DisplayRenderer.TableStyle ? field.Classes : null;
            ValueDisplay.WriteText(Line(context, node, levels: 2), address: null, cell, html);
            return;
        }

        context.CountObject(node);
        if (node.Plan.Shape == FieldShape.Embedded)
        {
            await DisplayRenderer.ListAsync(context, node, node.Members.DisplayProperties.Select(property => new FormMember(property)), field.Settings, html);
            return;
        }

        var elements = Elements(node).ToList();
        if (elements.Count == 0)
        {
            return;
        }

        html.Open("<ul", field.Classes.Values);
        html.Literal(">");
        foreach (var (key, element) in elements)
        {
            html.Between("<li>", key, key is null ? "" : ": ");
            var item = new FieldModel(context, element, field.Settings.Shared(), isInForm: false);
            await DisplayRenderer.WidgetAsync(item, DisplayRenderer.WidgetTemplate(item), html);
            html.Literal("</li>");
        }

        html.Literal("</ul>");
    }

    private static IEnumerable<(string? Key, Node Element)> Elements(Node node) => node.Plan.IsKeyed
        ? PathWalker.Entries(node).Select(entry =>
            ((string?)ValueText.Of(entry.Key, node.Plan.DictionaryKey), node.Below(node.Plan.Element, entry.Value, $"[{InvariantText.Of(entry.Key)}]")))
        : PathWalker.Items(node).Select((item, index) => ((string?)null, node.Below(node.Plan.Element, item, $"[{InvariantText.Of(index)}]")));

    private static string Line(TagContext context, Node node, int levels)
    {
        if (node.Value is null || node.Plan.Shape == FieldShape.Simple || !node.Plan.Metadata.IsComplexType)
        {
            return ValueText.Of(node.Value, node.Plan);
        }

        if (levels == 0)
        {
            return "…";
        }

        if (node.Plan.Metadata.IsEnumerableType)
        {
            var first = Elements(node).Take(MaxInLine + 1).ToList();
            var texts = first.Take(MaxInLine).Select(item => (item.Key is null ? "" : item.Key + ": ") + Line(context, item.Element, levels - 1));
            return string.Join(", ", first.Count > MaxInLine ? texts.Append("…") : texts);
        }

        // An object's own text may hold any of its properties.
        if (DescribesItself.GetOrAdd(node.Value.GetType(), HasOwnToString)
            && !(context.IsGuarded && node.Members.Properties.Any(property => context.Hides(node.Child(property, reads: false)))))
        {
            return node.Value.ToString() ?? "";
        }

        var values = node.Members.DisplayProperties
            .Where(property => property.Shape == FieldShape.Simple && !context.Hides(node.Child(property, reads: false)))
            .Select(property => property.TextOf(property.GetValue(node.Value)));
        return string.Join(", ", values.Where(text => text.Length > 0));
    }

    // The inherited ToString gives the type's name, and a record's prints every property, passwords too.
    private static bool HasOwnToString(Type type) =>
        type.GetMethod(nameof(ToString), []) is { } method && method.DeclaringType != typeof(object) && method.DeclaringType != typeof(ValueType)
        && !method.IsDefined(typeof(System.Runtime.CompilerServices.CompilerGeneratedAttribute), inherit: false);
}
