using System.Globalization;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Localization;

namespace Fields.Mvc;

/// <summary>Translates labels and the library's own words by the app's <c>Fields</c> resource, if it has localization.</summary>
internal sealed class Words(IHostEnvironment host, IStringLocalizerFactory? localizers = null)
{
    private readonly IStringLocalizer? _localizer = localizers?.Create("Fields", host.ApplicationName);

    public bool CanTranslate => _localizer is not null;

    public string? Find(string key) => _localizer?[key] is { ResourceNotFound: false } found ? found.Value : null;

    public string Get(string key, string english, params ReadOnlySpan<object?> arguments) =>
        arguments.IsEmpty ? Find(key) ?? english : string.Format(CultureInfo.CurrentCulture, Find(key) ?? english, arguments);
}
