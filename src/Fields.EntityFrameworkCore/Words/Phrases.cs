using System.Globalization;
using System.Resources;
using Fields.Mvc;

namespace Fields.EntityFrameworkCore;

/// <summary>The package's own phrases in the request's language. The app's <c>Fields</c> resource comes first.</summary>
internal sealed class Phrases(FieldWords app)
{
    private static readonly ResourceManager Own = new("Fields.EntityFrameworkCore.Words.ScaffoldWords", typeof(Phrases).Assembly);

    /// <summary>The app's text for a key, if it has one.</summary>
    public string? Find(string key) => app.Find(key);

    public string Get(string key, params ReadOnlySpan<object?> arguments) => Format(
        Find(key) ?? Own.GetString(key, CultureInfo.CurrentUICulture) ?? throw new ArgumentException($"The scaffold has no phrase '{key}'.", nameof(key)),
        arguments);

    /// <summary>For a view that brings its own English. The package's translation stands in only for the package's English.</summary>
    public string Translate(string key, string english, ReadOnlySpan<object?> arguments) =>
        Own.GetString(key, CultureInfo.InvariantCulture) == english ? Get(key, arguments) : Format(Find(key) ?? english, arguments);

    private static string Format(string text, ReadOnlySpan<object?> arguments) =>
        arguments.IsEmpty ? text : string.Format(CultureInfo.CurrentCulture, text, arguments);
}
