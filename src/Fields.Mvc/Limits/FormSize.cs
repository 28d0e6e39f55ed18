using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Fields.Mvc;

/// <summary>Warns, as a form is drawn, that the server will refuse its post for its size.</summary>
internal sealed partial class FormSize(
    IOptions<FormOptions> forms, IOptions<MvcOptions> mvc, IActionDescriptorCollectionProvider actions, ILogger<FormSize> logger)
{
    private readonly int _usualLimit = forms.Value.ValueCountLimit;

    /// <summary>Adds the controls in a tag's markup to those of its form.</summary>
    public void Count(TagContext context, ReadOnlySpan<char> markup)
    {
        var (request, action) = (context.Request, context.View.ActionDescriptor);

        // Nothing says where a form of Html.BeginForm ends, so there each tag is counted alone.
        var before = request.IsInForm ? request.ValueCount : 0;
        request.ValueCount = before + markup.Count(" name=\"");

        // The form also has the view's own controls, and people add rows.
        static int Near(int limit) => limit - (limit / 10);
        if (request.ValueCount > Near(_usualLimit) && LimitOf(action) is var limit && request.ValueCount > Near(limit) && before <= Near(limit))
        {
            LogValues(action.DisplayName, request.ValueCount, limit);
        }
    }

    public void CountRows(FieldModel list, int rows)
    {
        if (rows > mvc.Value.MaxModelBindingCollectionSize)
        {
            LogRows(list.Name, rows, mvc.Value.MaxModelBindingCollectionSize);
        }
    }

    // A form usually posts to an action with the route values of the one that drew it.
    private int LimitOf(ActionDescriptor shown) => actions.ActionDescriptors.Items
        .Where(action => action.RouteValues.All(pair => shown.RouteValues.TryGetValue(pair.Key, out var value) && value == pair.Value))
        .SelectMany(action => action.FilterDescriptors.Select(filter => filter.Filter).Concat(action.EndpointMetadata))
        .OfType<IFormOptionsMetadata>()
        .Max(limits => limits.ValueCountLimit) ?? _usualLimit;

    [LoggerMessage(1, LogLevel.Warning, "The form of {Action} posts about {Count} values, and the server refuses one with more than {Limit}. "
        + "Raise ValueCountLimit with [RequestFormLimits] on the action that receives it, or in FormOptions.")]
    private partial void LogValues(string? action, int count, int limit);

    [LoggerMessage(2, LogLevel.Warning, "{Field} has {Count} rows, and MVC binds at most {Limit}. Raise MvcOptions.MaxModelBindingCollectionSize.")]
    private partial void LogRows(string field, int count, int limit);
}
