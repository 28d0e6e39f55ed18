using System.Reflection;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace FieldEncoding.AspNetCore;

/// <summary>Exempts MVC's file and view-component results, and page handlers that are marked raw.</summary>
internal sealed class MvcExemptions : IAlwaysRunResultFilter, IPageFilter, IOrderedFilter
{
    /// <summary>What MVC wraps a minimal-API result in. The class is internal.</summary>
    private static readonly Type? HttpActionResult = typeof(FileResult).Assembly.GetType("Microsoft.AspNetCore.Mvc.HttpActionResult");

    /// <summary>Last, so that no other filter can replace the result afterwards.</summary>
    public int Order => int.MaxValue;

    public void OnResultExecuting(ResultExecutingContext context)
    {
        if (FilterLayer.Of(context.HttpContext) is { } layer)
        {
            // A view exempts itself once it starts. One that the action rendered for its own ends no longer counts.
            layer.IsExempt = context.Result is FileResult or ViewComponentResult;
            if (context.Result.GetType() == HttpActionResult)
            {
                FileResultWatcher.Start(context.HttpContext);
            }
        }
    }

    public void OnResultExecuted(ResultExecutedContext context)
    {
        if (FilterLayer.Of(context.HttpContext) is { } layer)
        {
            layer.EndExemption(failed: context.Exception is not null);
            FileResultWatcher.Stop(context.HttpContext);
        }
    }

    /// <summary>A handler's attributes are not among its endpoint's metadata.</summary>
    public void OnPageHandlerSelected(PageHandlerSelectedContext context)
    {
        if (FilterLayer.Of(context.HttpContext) is { } layer && context.HandlerMethod?.MethodInfo is { } handler)
        {
            layer.IsRaw = FilteredEndpointFeature.SaysRaw(handler.GetCustomAttributes<EncodeAsAttribute>()) ?? layer.IsRaw;
        }
    }

    public void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
    }

    public void OnPageHandlerExecuted(PageHandlerExecutedContext context)
    {
    }
}
