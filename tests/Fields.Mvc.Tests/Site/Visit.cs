using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Fields.Mvc.Tests.Site;

/// <summary>What a test asks the site to show, and what the site then saw.</summary>
public sealed class Visit(object? model, string view = "/Site/Form.cshtml")
{
    public object? Model => model;

    public string View => view;

    /// <summary>Whether a Razor Page serves the form, not a controller.</summary>
    public bool IsPage { get; init; }

    /// <summary>The path, where it is not that of the model's own form.</summary>
    public string? Path { get; init; }

    public string Culture { get; init; } = "en-US";

    /// <summary>The UI culture, where it is not <see cref="Culture"/>.</summary>
    public string? Language { get; init; }

    public string? Theme { get; init; }

    public bool IsDark { get; init; }

    public bool HasJQuery { get; init; }

    /// <summary>The <c>property</c>, <c>order</c> or <c>properties</c> attribute of the view's tag.</summary>
    public string? Names { get; init; }

    public string? Except { get; init; }

    /// <summary>Text that the view passes to its tags.</summary>
    public string? Text { get; init; }

    /// <summary>Errors that the action adds before it shows the view.</summary>
    public Dictionary<string, string> Errors { get; init; } = [];

    /// <summary>What the action does with the object that it has bound. It gives the view's model.</summary>
    public Func<object, ModelStateDictionary, object?>? Then { get; init; }

    /// <summary>More of the query string, starting with <c>&amp;</c>.</summary>
    public string Query { get; init; } = "";

    public object? Bound { get; private set; }

    /// <summary>Each error of the last post, as <c>name: message</c>.</summary>
    public string[] Refused { get; private set; } = [];

    public Exception? Failure { get; set; }

    public static Visit Of(HttpContext context) => context.Features.Get<Visit>()!;

    public void Record(object? bound, ModelStateDictionary state)
    {
        Bound = bound;
        Refused = [.. state.SelectMany(entry => entry.Value!.Errors.Select(error => $"{entry.Key}: {error.ErrorMessage}")).Order(StringComparer.Ordinal)];
    }
}
