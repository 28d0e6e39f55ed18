using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.StaticAssets;

namespace FieldEncoding.AspNetCore;

/// <summary>Swaps each endpoint that is chosen for a copy that runs inside a <see cref="FilterLayer"/>.</summary>
internal sealed class FilteredEndpointFeature : IEndpointFeature
{
    private static readonly ConditionalWeakTable<Endpoint, Endpoint> Copies = [];

    public Endpoint? Endpoint
    {
        get;
        set => field = value?.RequestDelegate is null or { Target: Invoker } ? value : Copies.GetValue(value, Copy);
    }

    /// <summary>Whether the last attribute that names an expression codec says <c>raw</c>; null when none names one.</summary>
    public static bool? SaysRaw(IEnumerable<EncodeAsAttribute> attributes) =>
        attributes.LastOrDefault(attribute => !string.IsNullOrWhiteSpace(attribute.Expression))?.Expression is { } name
            ? CodecTable.Normalize(name) == "raw"
            : null;

    private static Endpoint Copy(Endpoint endpoint)
    {
        RequestDelegate invoke = new Invoker(endpoint).InvokeAsync;
        return endpoint is RouteEndpoint route
            ? new RouteEndpoint(invoke, route.RoutePattern, route.Order, route.Metadata, route.DisplayName)
            : new Endpoint(invoke, endpoint.Metadata, endpoint.DisplayName);
    }

    private sealed class Invoker
    {
        private readonly RequestDelegate _run;
        private readonly LayerKind _kind;

        public Invoker(Endpoint endpoint)
        {
            var (metadata, run) = (endpoint.Metadata, endpoint.RequestDelegate!);
            var isRaw = SaysRaw(metadata.GetOrderedMetadata<EncodeAsAttribute>()) == true
                || metadata.Any(item => item is StaticAssetDescriptor or ComponentTypeMetadata);
            _kind = isRaw ? LayerKind.RawEndpoint : LayerKind.Endpoint;

            // MVC shows its results to a filter. Other endpoints have to be watched.
            _run = isRaw || metadata.GetMetadata<ActionDescriptor>() is not null ? run : context => FileResultWatcher.RunAsync(context, run);
        }

        public Task InvokeAsync(HttpContext context) => FilterLayer.RunAsync(context, _run, _kind);
    }
}
