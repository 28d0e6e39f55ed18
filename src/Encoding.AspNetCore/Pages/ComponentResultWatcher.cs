using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Infrastructure;

namespace FieldEncoding.AspNetCore;

/// <summary>Notes that the action's result is a view component, which nothing that its view can reach records.</summary>
internal sealed class ComponentResultWatcher(IActionResultExecutor<ViewComponentResult> inner) : IActionResultExecutor<ViewComponentResult>
{
    public async Task ExecuteAsync(ActionContext context, ViewComponentResult result)
    {
        var state = RenderState.For(context.HttpContext);
        state.IsComponentResult = true;
        try
        {
            await inner.ExecuteAsync(context, result);
        }
        finally
        {
            // An error page may follow.
            state.IsComponentResult = false;
        }
    }
}
