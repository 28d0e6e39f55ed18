using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FieldEncoding.AspNetCore;

/// <summary>Says which policy each view got, and which views and settings the policy does not reach.</summary>
internal sealed partial class PolicyLog(ILoggerFactory loggers, IHostEnvironment? environment = null)
{
    private readonly ILogger _logger = loggers.CreateLogger("FieldEncoding.Policy");
    private readonly LogLevel _level = environment?.IsDevelopment() == true ? LogLevel.Information : LogLevel.Debug;

    public void Resolved(ViewKey view, ViewPolicy policy) =>
        LogResolved(_logger, _level, view.Path, policy.Expression, policy.Scriptlet, policy.Taglib, policy.StaticParts, policy.ScriptStrings);

    public void Uncovered(IReadOnlyList<string> views)
    {
        if (views.Count > 0)
        {
            LogUncovered(_logger, views.Count, views);
        }
    }

    // A warning and no error: a settings file may be shared by apps with different plugins.
    public void UnknownPlugins(IEnumerable<string> names, IReadOnlyList<string> known)
    {
        foreach (var name in names)
        {
            LogUnknownPlugin(_logger, name, known);
        }
    }

    [LoggerMessage(EventId = 10, EventName = "PolicyResolved", Message = "{View}: Expression = {Expression}; Scriptlet = {Scriptlet}; Taglib = {Taglib}; StaticParts = {StaticParts}; ScriptStrings = {ScriptStrings}.")]
    private static partial void LogResolved(
        ILogger logger, LogLevel level, string view, ChannelCodec expression, ChannelCodec scriptlet, ChannelCodec taglib, ChannelCodec staticParts,
        ScriptStrings scriptStrings);

    [LoggerMessage(11, LogLevel.Warning, "{Count} of the app's views do not derive from EncodingRazorPage<TModel> or EncodingPage, so their values are HTML-escaped wherever they land. Turn the build hook on, or change their base class: {Views}", EventName = "ViewsNotCovered")]
    private static partial void LogUncovered(ILogger logger, int count, IReadOnlyList<string> views);

    [LoggerMessage(12, LogLevel.Warning, "'FieldEncoding:Plugins:{Name}' names no plugin of this app, and has no effect. The plugins are: {Plugins}", EventName = "UnknownPlugin")]
    private static partial void LogUnknownPlugin(ILogger logger, string name, IReadOnlyList<string> plugins);
}
