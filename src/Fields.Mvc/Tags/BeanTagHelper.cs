using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace Fields.Mvc;

/// <summary>A tag that works on a bean.</summary>
public abstract class BeanTagHelper : FieldsTagHelper
{
    private protected BeanTagHelper()
    {
    }

    /// <summary>The object to render. The default is that of the enclosing <c>f:with</c>, else the view's model.</summary>
    public object? Bean { get; set; }

    /// <summary>An expression on the view's model, in place of <c>bean</c> and <c>property</c>. The compiler checks it, and its names bind.</summary>
    public ModelExpression? For { get; set; }

    /// <summary>What starts each posted name, such as <c>billing.</c></summary>
    public string? Prefix { get; set; }

    /// <summary>The bean, or null where its type cannot be known.</summary>
    private protected Node? FindBean(TagCall call)
    {
        var scope = FieldScope.Current?.Bean;
        var viewData = ViewContext.ViewData;
        if (For is not null)
        {
            // The way to the bean gives the name that binding expects, which an attribute may have changed.
            var origin = ExpressionNodes.Of(For, viewData, NameOr(viewData.TemplateInfo.HtmlFieldPrefix), Services.Plans);
            var name = origin.Plan.Persistent?.InputName is null || !For.Metadata.IsComplexType ? origin.Name : origin.NameAsOwner;
            return Node.Bean(PlanOf(For.Model, For.Metadata.ModelType), For.Model, name) with { Origin = origin };
        }

        var hasBean = Bean is not null || call.Has("bean");
        if (scope is not null && (!hasBean || Bean == scope.Value))
        {
            return scope with { Name = NameOr(scope.Name) };
        }

        // A null bean has no type of its own. In a view with no model, it can only be that model.
        var value = hasBean ? Bean : viewData.Model;
        var declared = viewData.Model is null ? viewData.ModelMetadata.ModelType : typeof(object);
        return value is null && declared == typeof(object) ? null : Node.Bean(PlanOf(value, declared), value, NameOr(viewData.TemplateInfo.HtmlFieldPrefix));
    }

    private protected Node GetBean(TagCall call) => FindBean(call) ?? throw new InvalidOperationException(
        $"<{call.Element.TagName}> has a null bean, whose type it cannot know. Use for=\"…\", which knows the type, or pass an object.");

    private protected PropertyPlan PlanOf(object? value, Type declared) => Services.Plans.For(value?.GetType() ?? declared).Self;

    private protected string NameOr(string usual) => OrNull(Prefix)?.TrimEnd('.') ?? usual;
}
