using System.Reflection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.Extensions.DependencyInjection;

namespace FieldEncoding.AspNetCore;

/// <summary>What the views of one request share. It is found by its context, so no two requests can mix.</summary>
internal sealed class RenderState
{
    private readonly HttpContext _context;

    public RenderState(HttpContext context, RenderServices services)
    {
        _context = context;
        Services = services;
        Settings = services.Settings.Current;
    }

    public static HttpContext? CurrentRequest => Ambient?._context;

    public RenderServices Services { get; }

    public EncodingSettings Settings { get; }

    /// <summary>The writer that MVC has open on the response.</summary>
    public ResponseWriter? Response { get; set; }

    /// <summary>The writer that was used last, which is where a partial that starts now is expected to land.</summary>
    public MarkupWriter? Current { get; set; }

    /// <summary>The Razor Page that was made last. MVC shows its activator only an adapter.</summary>
    public PageBase? Page { get; set; }

    public (ActionDescriptor Page, MethodInfo? Method) Handler { get; set; }

    /// <summary>The innermost layer of the final filter that is running.</summary>
    public FilterLayer? FilterLayer { get; set; }

    public bool IsComponentResult { get; set; }

    // A request's state travels with its codecs. Setting a feature would make the context look all its others up again.
    private static RenderState? Ambient => CodecActivation.Current?.Request as RenderState;

    public static RenderState? Find(HttpContext context) =>
        Ambient is { } state && (state._context == context || state._context.Features == context.Features) ? state : context.Features.Get<RenderState>();

    /// <summary>Also serves a context made by hand, as for a mail rendered in the background.</summary>
    public static RenderState For(HttpContext context)
    {
        if (Find(context) is not { } state)
        {
            context.Features.Set(state = new(context, context.RequestServices.GetRequiredService<RenderServices>()));
        }

        return state;
    }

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
