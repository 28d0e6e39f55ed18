using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Microsoft.Extensions.Primitives;

namespace FieldEncoding.AspNetCore;

/// <summary>
/// Holds the last good settings. <see cref="IOptionsMonitor{TOptions}"/> cannot: after a bad reload it throws
/// from every read, which would take a running site down for a typing mistake.
/// </summary>
internal sealed partial class EncodingSettingsMonitor : IDisposable
{
    private readonly Lock _reloading = new();
    private readonly IOptionsFactory<FieldEncodingOptions> _options;
    private readonly SettingsCompiler _compiler;
    private readonly ILogger _logger;
    private readonly IDisposable? _subscription;
    private volatile EncodingSettings _current;
    private string? _refusal;

    public EncodingSettingsMonitor(
        IOptionsFactory<FieldEncodingOptions> options,
        SettingsCompiler compiler,
        ILoggerFactory loggers,
        IConfiguration? configuration = null)
    {
        _options = options;
        _compiler = compiler;
        _logger = loggers.CreateLogger("FieldEncoding.Settings");
        _current = Load();
        _subscription = configuration is null ? null : ChangeToken.OnChange(configuration.GetReloadToken, Reload);
    }

    public EncodingSettings Current => _current;

    public void Dispose() => _subscription?.Dispose();

    private EncodingSettings Load() => _compiler.Compile(_options.Create(Options.DefaultName));

    private void Reload()
    {
        lock (_reloading)
        {
            try
            {
                (_current, _refusal) = (Load(), null);
            }
            catch (OptionsValidationException exception)
            {
                // One change signals several times, once for each source of settings.
                if (_refusal != exception.Message)
                {
                    LogRefused(_logger, _refusal = exception.Message);
                }
            }
        }
    }

    [LoggerMessage(1, LogLevel.Error, "The changed settings were refused, and the last good ones stay in force. {Problems}", EventName = "SettingsRefused")]
    private static partial void LogRefused(ILogger logger, string problems);
}
