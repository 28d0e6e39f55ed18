using System.Reflection;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ActionConstraints;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Routing;

namespace Fields.EntityFrameworkCore;

/// <summary>An action that a scaffold has only if its entity asks for it. Its method is not public, so no member of an app's can clash with it.</summary>
/// <param name="Operation">What guards it. Its <see cref="Operation.Action"/> is the name in the URL.</param>
/// <param name="Method">An internal method of <see cref="ScaffoldController{TEntity}"/>. It may take <c>string? id</c>.</param>
/// <param name="TakesPosts">Whether it answers POST, besides GET and HEAD.</param>
internal sealed record AddedRoute(Operation Operation, string Method, bool TakesPosts = false)
{
    /// <summary>The closest description comes first, so that it can replace a route of a base class.</summary>
    public static IEnumerable<AddedRoute> For(Type entity, DescriptionCatalog catalog) =>
        catalog.For(entity).Reverse().SelectMany(description => description.Routes);

    public static AddedRoute? Of(ActionDescriptor action) => action.Properties.TryGetValue(typeof(AddedRoute), out var route) ? (AddedRoute?)route : null;

    public ActionModel ModelFor(ControllerModel controller, IEnumerable<IFilterMetadata> filters)
    {
        var method = typeof(ScaffoldController<>).MakeGenericType(Scaffold.EntityOf(controller.ControllerType)!)
            .GetMethod(Method, BindingFlags.Instance | BindingFlags.NonPublic)!;
        string[] verbs = TakesPosts ? ["GET", "HEAD", "POST"] : ["GET", "HEAD"];
        var action = new ActionModel(method, [])
        {
            ActionName = Operation.Action,
            Controller = controller,
            Properties = { [typeof(AddedRoute)] = this },
            Selectors = { new() { ActionConstraints = { new HttpMethodActionConstraint(verbs) }, EndpointMetadata = { new HttpMethodMetadata(verbs) } } },
        };
        action.ApiExplorer.IsVisible = false;
        foreach (var parameter in method.GetParameters())
        {
            action.Parameters.Add(new(parameter, []) { Action = action, ParameterName = parameter.Name! });
        }

        foreach (var filter in filters)
        {
            action.Filters.Add(filter);
        }

        return action;
    }
}
