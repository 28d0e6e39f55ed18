using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace FieldEncoding.AspNetCore;

/// <summary>Stands in for the request's services, to exempt minimal-API file results.</summary>
/// <remarks>
/// Such a result leaves no mark on the response, and only filters on its own endpoint get to see it. But before it writes,
/// it asks for a logger that bears its name. Should that ever change, files are filtered: nothing gets through by mistake.
/// </remarks>
internal sealed class FileResultWatcher : IKeyedServiceProvider, ISupportRequiredService
{
    private const string CategoryPrefix = "Microsoft.AspNetCore.Http.Result.";

    private readonly HttpContext _context;
    private readonly IServiceProvider _services;

    private FileResultWatcher(HttpContext context) => (_context, _services) = (context, context.RequestServices);

    public static async Task RunAsync(HttpContext context, RequestDelegate endpoint)
    {
        Start(context);
        try
        {
            await endpoint(context);
        }
        finally
        {
            Stop(context);
        }
    }

    public static void Start(HttpContext context) => context.RequestServices = new FileResultWatcher(context);

    public static void Stop(HttpContext context)
    {
        if (context.RequestServices is FileResultWatcher watcher)
        {
            context.RequestServices = watcher._services;
        }
    }

    public object? GetService(Type serviceType) => serviceType == typeof(ILoggerFactory) ? GetRequiredService(serviceType) : _services.GetService(serviceType);

    public object GetRequiredService(Type serviceType) => serviceType == typeof(ILoggerFactory)
        ? new Loggers(_services.GetRequiredService<ILoggerFactory>(), FilterLayer.Of(_context))
        : _services.GetRequiredService(serviceType);

    public object? GetKeyedService(Type serviceType, object? serviceKey) => _services.GetKeyedService(serviceType, serviceKey);

    public object GetRequiredKeyedService(Type serviceType, object? serviceKey) => _services.GetRequiredKeyedService(serviceType, serviceKey);

    private sealed class Loggers(ILoggerFactory inner, FilterLayer? layer) : ILoggerFactory
    {
        public ILogger CreateLogger(string categoryName)
        {
            if (categoryName.StartsWith(CategoryPrefix, StringComparison.Ordinal))
            {
                layer?.IsExempt = categoryName.AsSpan(CategoryPrefix.Length)
                    is "FileContentResult" or "FileStreamResult" or "PushStreamResult" or "PhysicalFileResult" or "VirtualFileResult";
            }

            return inner.CreateLogger(categoryName);
        }

        public void AddProvider(ILoggerProvider provider) => inner.AddProvider(provider);

        public void Dispose() => inner.Dispose();
    }
}
