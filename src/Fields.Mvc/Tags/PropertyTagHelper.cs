using Microsoft.AspNetCore.Html;

namespace Fields.Mvc;

/// <summary>A tag that works on one property.</summary>
public abstract class PropertyTagHelper : TemplatedTagHelper
{
    private protected PropertyTagHelper()
    {
    }

    /// <summary>The path from the bean, such as <c>employees[0].address[home].street</c>, in any letter case.</summary>
    public string? Property { get; set; }

    /// <summary>Overrides the property's value.</summary>
    public object? Value { get; set; }

    /// <summary>Stands in for a value that is null or empty.</summary>
    public string? Default { get; set; }

    /// <summary>The label, or the key of its translation.</summary>
    public string? Label { get; set; }

    /// <summary>The field of the enclosing template or body, if this tag asks for that one again.</summary>
    private protected FieldModel? EnclosingField(TagCall call) =>
        FieldScope.Current?.Field is { } field && For is null && !call.Has("value") && Default is null
        && (Bean is null || Bean == field.Bean)
        && (OrNull(Prefix) is null || Prefix == field.Prefix)
        && (OrNull(Property) is not { } path || path.Equals(field.Property, StringComparison.OrdinalIgnoreCase))
            ? field
            : null;

    private protected FieldModel CreateField(TagCall call, bool isWrapped = true)
    {
        var isLoose = false;
        Node node;
        if (For is not null)
        {
            node = ExpressionNodes.Of(For, ViewContext.ViewData, NameOr(ViewContext.ViewData.TemplateInfo.HtmlFieldPrefix), Services.Plans);
        }
        else if (OrNull(Property) is not { } path)
        {
            throw new InvalidOperationException($"<{call.Element.TagName}> needs a property or a for attribute.");
        }
        else if (call.HasEndTag && Bean is null && FindBean(call) is var bean && (bean is null || (FieldScope.Current?.Bean is null && PathWalker.TryWalk(bean, path) is null)))
        {
            // The body is the control, and no bean was asked for.
            isLoose = true;
            node = Node.Bean(Services.Plans.For(typeof(object)).Self, null, bean?.Name ?? NameOr("")).Below(Services.Plans.For(typeof(string)).Self, null, path);
        }
        else
        {
            node = PathWalker.Walk(GetBean(call), path);
        }

        var label = OrNull(Label) is { } given ? Services.Words.Find(given) ?? given : null;
        return new(call.Context, DefaultValue.Apply(call.Has("value") ? node with { Value = Value } : node, OrNull(Default)), call.Settings, this is not DisplayTagHelper)
        {
            GivenLabel = label ?? (isLoose ? Services.Words.Find($"{node.Path}.label") ?? Names.Natural(node.Path[(node.Path.LastIndexOf('.') + 1)..]) : null),
            IsLoose = isLoose,
            IsNamed = call.Own.Widget is not null,
            IsWrapped = isWrapped,
        };
    }

    /// <summary>Runs the tag's body. A field that has neither a property nor a body is a misspelt path.</summary>
    private protected async ValueTask<IHtmlContent?> BodyAsync(TagCall call, FieldModel field)
    {
        var body = await call.BodyAsync(new(field.IsLoose ? null : field.Node.Root, FieldScope.Current?.Settings ?? call.Context.TemplateSettings, field));
        if (body is null && field.IsLoose)
        {
            PathWalker.Walk(GetBean(call), Property!);
        }

        return body;
    }
}
