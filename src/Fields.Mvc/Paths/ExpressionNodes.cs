using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace Fields.Mvc;

/// <summary>Turns a <c>for</c> attribute into a node.</summary>
internal static class ExpressionNodes
{
    public static Node Of(ModelExpression expression, ViewDataDictionary viewData, string prefix, TypePlans plans)
    {
        // Walking the name finds the objects on the way, which the expression does not hand over.
        var metadata = expression.Metadata;
        var model = Node.Bean(plans.For(viewData.Model?.GetType() ?? viewData.ModelMetadata.ModelType).Self, viewData.Model, prefix);
        var walked = PathWalker.TryWalk(model, expression.Name);
        if (walked is { Plan.Persistent.InputName: { } input } && input == metadata.PropertyName && input != walked.Plan.Name)
        {
            return walked;
        }

        if (walked is not null && walked.Plan.Type.IsAssignableFrom(metadata.ModelType) && (walked.Plan.Owner is null || walked.Plan.Name == metadata.PropertyName))
        {
            return walked with { Value = expression.Model };
        }

        // The expression starts at a variable of the view, as in for="@line.Quantity".
        var name = Node.Join(prefix, expression.Name);
        return metadata is { ContainerType: { } container, PropertyName: { } property }
            ? Node.Bean(plans.For(container).Self, null, name[..Math.Max(name.LastIndexOf('.'), 0)]).Child(plans.For(container).Get(property)) with { Value = expression.Model }
            : Node.Bean(plans.For(metadata.ModelType).Self, expression.Model, name);
    }
}
