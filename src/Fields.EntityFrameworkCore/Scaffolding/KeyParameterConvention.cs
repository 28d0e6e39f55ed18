using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Fields.EntityFrameworkCore;

/// <summary>
/// Binds a scaffold action's <c>id</c> from the URL alone. By default a posted field named <c>Id</c> would choose the row,
/// and an attribute on the parameter would not reach an override.
/// </summary>
internal sealed class KeyParameterConvention : IApplicationModelProvider
{
    public int Order => 0;

    public void OnProvidersExecuting(ApplicationModelProviderContext context)
    {
        var parameters = context.Result.Controllers.Where(controller => ScaffoldDirectory.EntityOf(controller.ControllerType) is not null)
            .SelectMany(controller => controller.Actions).SelectMany(action => action.Parameters);
        foreach (var parameter in parameters.Where(each => each is { Name: "id", BindingInfo: null } && each.ParameterType == typeof(string)))
        {
            parameter.BindingInfo = new() { BinderType = typeof(UrlBinder), BindingSource = BindingSource.Custom };
        }
    }

    public void OnProvidersExecuted(ApplicationModelProviderContext context)
    {
    }

    private sealed class UrlBinder : IModelBinder
    {
        public Task BindModelAsync(ModelBindingContext bindingContext)
        {
            var request = bindingContext.HttpContext.Request;
            bindingContext.Result = ModelBindingResult.Success(request.RouteValues["id"] as string ?? request.Query["id"].FirstOrDefault());
            return Task.CompletedTask;
        }
    }
}
