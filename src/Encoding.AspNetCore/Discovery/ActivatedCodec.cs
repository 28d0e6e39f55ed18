using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace FieldEncoding.AspNetCore;

/// <summary>Creates a discovered codec once for each request that uses it, so that it can take scoped services.</summary>
/// <remarks>Outside a request, each call has a scope of its own. A class that the app registered has the lifetime given there.</remarks>
internal sealed class ActivatedCodec(Type type, IServiceProvider services) : ICodecProxy
{
    private readonly bool _isRegistered = services.GetService<IServiceProviderIsService>()?.IsService(type) ?? false;
    private ObjectFactory? _factory;

    public Type CodecType => type;

    private CodecDiscovery Owner => field ??= services.GetRequiredService<CodecDiscovery>();

    public object? Encode(object value, CodecParameters parameters) => Use(codec => ((IValueEncoder)codec).Encode(value, parameters));

    public object? Decode(object value, CodecParameters parameters) => Use(codec => ((IValueDecoder)codec).Decode(value, parameters));

    private object? Use(Func<object, object?> call)
    {
        // The request may be one of another app in this process.
        if (RenderState.CurrentRequest is { RequestServices: { } requestServices } context && requestServices.GetService<CodecDiscovery>() == Owner)
        {
            // A request may encode on several threads, and its Items are not made for that.
            object codec;
            lock (context)
            {
                codec = _isRegistered ? requestServices.GetRequiredService(type) : ForRequest(context);
            }

            return call(codec);
        }

        var scope = services.CreateAsyncScope();
        object? owned = null;
        try
        {
            return call(_isRegistered ? scope.ServiceProvider.GetRequiredService(type) : owned = Create(scope.ServiceProvider));
        }
        finally
        {
            // Codecs are synchronous, but a scope refuses a plain Dispose when it holds a service that only disposes asynchronously.
            DisposeAsync(owned, scope).GetAwaiter().GetResult();
        }
    }

    private object ForRequest(HttpContext context)
    {
        if (context.Items[this] is not { } codec)
        {
            context.Items[this] = codec = Create(context.RequestServices);
            if (codec is IAsyncDisposable asyncDisposable)
            {
                context.Response.RegisterForDisposeAsync(asyncDisposable);
            }
            else if (codec is IDisposable disposable)
            {
                context.Response.RegisterForDispose(disposable);
            }
        }

        return codec;
    }

    private object Create(IServiceProvider provider) => (_factory ??= ActivatorUtilities.CreateFactory(type, []))(provider, null);

    private static async Task DisposeAsync(object? codec, AsyncServiceScope scope)
    {
        await using (scope.ConfigureAwait(false))
        {
            if (codec is IAsyncDisposable asyncDisposable)
            {
                await asyncDisposable.DisposeAsync().ConfigureAwait(false);
            }
            else
            {
                (codec as IDisposable)?.Dispose();
            }
        }
    }
}
