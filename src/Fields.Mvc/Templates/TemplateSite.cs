using Microsoft.AspNetCore.Mvc.Abstractions;

namespace Fields.Mvc;

/// <summary>The part of a lookup that all the fields of a tag share.</summary>
internal readonly record struct TemplateSite(string? Area, string? Controller, string? Action, string? Theme)
{
    // The descriptor's values are the app's own; those of the request can be anything.
    public static TemplateSite Of(ActionDescriptor action, string? theme)
    {
        string? Value(string key) => action.RouteValues.TryGetValue(key, out var value) && value is not "" ? value : null;

        if (Value("page") is not { } page)
        {
            return new(Value("area"), Value("controller"), Value("action"), theme);
        }

        var slash = page.LastIndexOf('/');
        return new(Value("area"), slash > 0 ? page[1..slash] : null, page[(slash + 1)..], theme);
    }
}
