using System.Reflection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.Extensions.DependencyInjection;

namespace FieldEncoding.AspNetCore;

/// <summary>What the views of one request share. It is a feature of the request, so no two requests can mix.</summary>
internal sealed class RenderState
{
    private RenderState(RenderServices services)
    {
        Services = services;
        Settings = services.Settings.Current;
    }

    public static HttpContext? CurrentRequest => CodecActivation.Current?.Request as HttpContext;

    public RenderServices Services { get; }

    public EncodingSettings Settings { get; }

    /// <summary>The writer that MVC has open on the response.</summary>
    public ResponseWriter? Response { get; set; }

    /// <summary>The writer that was used last, which is where a partial that starts now is expected to land.</summary>
    public MarkupWriter? Current { get; set; }

    /// <summary>The Razor Page that was made last. MVC shows its activator only an adapter.</summary>
    public PageBase? Page { get; set; }

    public (ActionDescriptor Page, MethodInfo? Method) Handler { get; set; }

    public bool IsComponentResult { get; set; }

    public static RenderState Start(HttpContext context, RenderServices services)
    {
        var state = new RenderState(services);
        context.Features.Set(state);
        return state;
    }

    /// <summary>Also serves a context made by hand, as for a mail rendered in the background.</summary>
    public static RenderState For(HttpContext context) =>
        context.Features.Get<RenderState>() ?? Start(context, context.RequestServices.GetRequiredService<RenderServices>());

    /// <summary>Begins a fragment where the output of <paramref name="context"/> is expected to land.</summary>
    public Fragment BeginFragment(ViewContext context, string? declaredType, bool isLayout)
    {
        if (Response is { } response && response.View == context)
        {
            return new(response.Document, response.Start);
        }

        // A nested view's context is copied from its caller's. A view rendered to a string has a new one.
        if (!isLayout && Current is { } caller && caller.Context?.FormContext == context.FormContext)
        {
            return new(caller.Fragment.Document, caller.Fragment.Place);
        }

        var document = new Document(Settings, Services);
        return new(document, document.StartOf(declaredType));
    }
}
