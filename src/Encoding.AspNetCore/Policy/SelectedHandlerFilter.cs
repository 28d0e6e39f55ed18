using Microsoft.AspNetCore.Mvc.Filters;

namespace FieldEncoding.AspNetCore;

/// <summary>Notes which handler a Razor Page runs, which nothing that a view can reach records.</summary>
internal sealed class SelectedHandlerFilter : IPageFilter
{
    public void OnPageHandlerSelected(PageHandlerSelectedContext context)
    {
    }

    // Later than the selection, which another filter may still change.
    public void OnPageHandlerExecuting(PageHandlerExecutingContext context) =>
        RenderState.For(context.HttpContext).Handler = (context.ActionDescriptor, context.HandlerMethod?.MethodInfo);

    public void OnPageHandlerExecuted(PageHandlerExecutedContext context)
    {
    }
}
