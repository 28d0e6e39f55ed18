using Microsoft.Extensions.DependencyInjection;

namespace FieldEncoding.AspNetCore;

/// <summary>Wraps a registered service, so that one the app put in the framework's place keeps working.</summary>
internal static class ServiceDecoration
{
    public static void Decorate<TService, TDecorator>(this IServiceCollection services)
        where TService : class
        where TDecorator : TService
    {
        var inner = services.Last(service => service.ServiceType == typeof(TService) && !service.IsKeyedService);
        var create = ActivatorUtilities.CreateFactory<TDecorator>([typeof(TService)]);
        Func<IServiceProvider, object> resolveInner;
        if (inner.ImplementationType is { } type)
        {
            // Registered under its own type, it is still built and disposed by the container.
            services.Add(new(type, type, inner.Lifetime));
            resolveInner = provider => provider.GetRequiredService(type);
        }
        else
        {
            resolveInner = inner.ImplementationFactory ?? (_ => inner.ImplementationInstance!);
        }

        services[services.IndexOf(inner)] = new(typeof(TService), provider => create(provider, [resolveInner(provider)]), inner.Lifetime);
    }
}
