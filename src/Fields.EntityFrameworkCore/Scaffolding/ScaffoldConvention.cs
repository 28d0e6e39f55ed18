using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

/// <summary>Sets up scaffold controllers in ways that attributes could not, since those would not reach an override.</summary>
internal sealed class ScaffoldConvention(IServiceProvider services) : IApplicationModelProvider
{
    public int Order => 0;

    public void OnProvidersExecuting(ApplicationModelProviderContext context)
    {
        foreach (var controller in context.Result.Controllers.Where(each => Scaffold.EntityOf(each.ControllerType) is not null))
        {
            controller.Filters.Add(new PermissionFilter());
            var operations = controller.Actions.ToLookup(action => Operation.Of(action.ActionMethod, action.ActionName));
            foreach (var operation in operations)
            {
                ShareFilters([.. operation]);
            }

            AddRoutes(controller, operations);

            // By default a posted field named Id would choose the row.
            foreach (var parameter in controller.Actions.SelectMany(action => action.Parameters)
                .Where(each => each is { Name: "id", BindingInfo: null } && each.ParameterType == typeof(string)))
            {
                parameter.BindingInfo = new() { BinderType = typeof(UrlBinder), BindingSource = BindingSource.Custom };
            }
        }
    }

    public void OnProvidersExecuted(ApplicationModelProviderContext context)
    {
    }

    /// <summary>An authorization filter of the app's own on a form's page guards its post too.</summary>
    private static void ShareFilters(List<ActionModel> actions)
    {
        var (posts, pages) = (actions.FindAll(IsPost), actions.FindAll(action => !IsPost(action)));
        foreach (var filter in pages.SelectMany(page => page.Filters).Where(Authorizes))
        {
            posts.FindAll(post => !post.Filters.Contains(filter)).ForEach(post => post.Filters.Add(filter));
        }
    }

    /// <summary>An action of the app's own keeps its name, and a controller that lacks an operation gets nothing that builds on it.</summary>
    private void AddRoutes(ControllerModel controller, ILookup<Operation, ActionModel> operations)
    {
        var taken = controller.Actions.Select(action => action.ActionName).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var route in AddedRoute.For(Scaffold.EntityOf(controller.ControllerType)!, services.GetRequiredService<DescriptionCatalog>()))
        {
            var basis = route.Operation.Basis;
            if ((basis is null || operations.Contains(basis)) && taken.Add(route.Operation.Action))
            {
                var filters = (basis is null ? [] : operations[basis]).SelectMany(action => action.Filters);
                controller.Actions.Add(route.ModelFor(controller, filters.Where(Authorizes).Distinct()));
            }
        }
    }

    private static bool IsPost(ActionModel action) => action.Attributes.OfType<HttpPostAttribute>().Any();

    private static bool Authorizes(IFilterMetadata filter) =>
        ((filter as TypeFilterAttribute)?.ImplementationType ?? (filter as ServiceFilterAttribute)?.ServiceType ?? filter.GetType()) is var type
        && (type.IsAssignableTo(typeof(IAuthorizationFilter)) || type.IsAssignableTo(typeof(IAsyncAuthorizationFilter)));

    private sealed class UrlBinder : IModelBinder
    {
        public Task BindModelAsync(ModelBindingContext bindingContext)
        {
            bindingContext.Result = ModelBindingResult.Success(EntityRequest.For(bindingContext.HttpContext).RouteId);
            return Task.CompletedTask;
        }
    }
}
