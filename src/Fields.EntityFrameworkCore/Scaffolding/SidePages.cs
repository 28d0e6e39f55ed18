using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.Filters;

namespace Fields.EntityFrameworkCore;

/// <summary>
/// Answers for a row's files and history at its show page's address, and for an entity's history at its list's.
/// So they need no route, and whatever guards that page guards them: attributes, filters, and the code of an override.
/// </summary>
internal sealed class SidePages : IApplicationModelProvider
{
    public int Order => 0;

    public void OnProvidersExecuting(ApplicationModelProviderContext context)
    {
        foreach (var action in context.Result.Controllers.Where(each => Scaffold.EntityOf(each.ControllerType) is not null).SelectMany(each => each.Actions))
        {
            var operation = Operation.Of(action.ActionMethod, action.ActionName);
            if (operation == Operation.Show || operation == Operation.List)
            {
                action.Filters.Add(new Filter(operation, isOverridden: action.ActionMethod.Module != typeof(SidePages).Module));
            }
        }
    }

    public void OnProvidersExecuted(ApplicationModelProviderContext context)
    {
    }

    private sealed class Filter(Operation operation, bool isOverridden) : IAsyncActionFilter, IOrderedFilter
    {
        /// <summary>Inside the app's own filters.</summary>
        public int Order => int.MaxValue;

        public async Task OnActionExecutionAsync(ActionExecutingContext context, ActionExecutionDelegate next)
        {
            if (AnswerOf(context) is not { } answer)
            {
                await next();
            }
            else if (!isOverridden)
            {
                context.Result = await answer();
            }
            else if (await next() is { Exception: null, Result: ViewResult { StatusCode: null or StatusCodes.Status200OK } view } executed
                && (view.Model is ScaffoldList || Scaffold.EntityOf(context.Controller.GetType())!.IsInstanceOfType(view.Model)))
            {
                executed.Result = await answer();
            }
        }

        private Func<Task<IActionResult>>? AnswerOf(ActionExecutingContext context)
        {
            var (query, controller) = (context.HttpContext.Request.Query, (IHasScaffoldActions)context.Controller);
            var id = EntityRequest.For(context.HttpContext).RouteId;
            return query.ContainsKey(HistoryReader.Parameter)
                ? () => operation == Operation.List ? controller.Actions.HistoryAsync() : controller.Actions.HistoryAsync(id)
                : operation == Operation.Show && query.TryGetValue(FileLinks.Parameter, out var token) ? () => controller.Actions.FileAsync(id, token.ToString())
                : null;
        }
    }
}

internal interface IHasScaffoldActions
{
    ScaffoldActions Actions { get; }
}

public abstract partial class ScaffoldController<TEntity> : IHasScaffoldActions
{
    ScaffoldActions IHasScaffoldActions.Actions => Actions;
}
