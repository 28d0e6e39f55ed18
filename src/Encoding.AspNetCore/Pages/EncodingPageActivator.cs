using System.Reflection;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Mvc.RazorPages.Infrastructure;
using Microsoft.AspNetCore.Mvc.Rendering;

namespace FieldEncoding.AspNetCore;

/// <summary>Runs just before each view, layout and partial: finds its policy, and puts a <see cref="MarkupWriter"/> under it.</summary>
internal sealed class EncodingPageActivator(IRazorPageActivator inner) : IRazorPageActivator
{
    /// <summary>Whether the registered activator is this one, or wraps another and so may wrap this one.</summary>
    public static bool IsReachedBy(IRazorPageActivator registered) =>
        registered is EncodingPageActivator
        || registered.GetType().GetConstructors().SelectMany(constructor => constructor.GetParameters()).Any(p => p.ParameterType == typeof(IRazorPageActivator));

    public void Activate(IRazorPage page, ViewContext context)
    {
        inner.Activate(page, context);
        var state = RenderState.For(context.HttpContext);
        if (Unwrap(page, state) is not { } view)
        {
            return;
        }

        if (CodecRegistry.Current != state.Settings.Registry)
        {
            // Outside a request. The caller is an async method, so this ends when the view does.
            _ = state.Settings.Registry.Activate();
        }

        // A _ViewStart runs first, and it is the view after it that declares the content type.
        if (state.Response is { View: null } unclaimed)
        {
            var main = (context.View is RazorView razor ? Unwrap(razor.RazorPage, state) : null) ?? view;
            unclaimed.Offer(context, Plan(main, context, state, isActionView: IsActionView(context, state)));
        }

        var isMain = context.View is RazorView { RazorPage: var mainPage } && mainPage == page;
        var plan = isMain && state.Response?.View == context ? state.Response.Plan : Plan(view, context, state, isActionView: false);
        if (view is IEncodingPage covered)
        {
            Attach(context, state, plan, isMain, isLayout: page.BodyContent is not null);
            covered.Run = new(view, plan, state);
            return;
        }

        if (context.Writer is MarkupWriter { Host: { } host })
        {
            context.Writer = host;
        }

        if (view.HtmlEncoder == state.Services.Encoders.App)
        {
            view.HtmlEncoder = state.Settings.Encoder;
        }

        if (!plan.Policy.Expression.IsPlainAuto)
        {
            view.HtmlEncoder = CodecHtmlEncoder.For(plan, state.Response?.Document ?? new(state.Settings, state.Services)) ?? view.HtmlEncoder;
        }
    }

    private static RazorPageBase? Unwrap(IRazorPage page, RenderState state) =>
        page is RazorPageAdapter && state.Page?.SectionWriters == page.SectionWriters ? state.Page : page as RazorPageBase;

    // The view of a ViewComponentResult renders the response too, but it is the component's and not the action's.
    private static bool IsActionView(ViewContext context, RenderState state) => context.View is RazorView && !state.IsComponentResult;

    private static ViewPlan Plan(RazorPageBase view, ViewContext context, RenderState state, bool isActionView)
    {
        (Type? Type, MethodInfo? Method) action = context.ActionDescriptor switch
        {
            ControllerActionDescriptor mvc when isActionView => (mvc.ControllerTypeInfo, mvc.MethodInfo),
            CompiledPageActionDescriptor page when isActionView => (page.HandlerTypeInfo, state.Handler.Page == page ? state.Handler.Method : null),
            _ => default,
        };
        string? area = null;
        context.ActionDescriptor?.RouteValues.TryGetValue("area", out area);
        return state.Settings.Policies.ForView(new(view.GetType(), view.Path ?? "", area, action.Type, action.Method, context is IFieldTemplateContext));
    }

    private static void Attach(ViewContext context, RenderState state, ViewPlan plan, bool isMain, bool isLayout)
    {
        if (context.Writer is not MarkupWriter && MarkupWriter.IsViewBuffer(context.Writer))
        {
            // Razor's buffer gets the fragment now and reads it when the view is done. Razor also puts its own writer back.
            var fragment = state.BeginFragment(context, plan.ContentType, isLayout);
            fragment.View = context;
            if (fragment.Document.ReturnsBuffers)
            {
                // A _ViewStart begins the fragment that its view will fill.
                fragment.Expect((!isLayout && state.Response?.View == context ? state.Response.Plan : plan).Shape.Size);
            }

            context.Writer.Write((object)fragment);
            context.Writer = new MarkupWriter(fragment, context, context.Writer);
        }

        if (context.Writer is MarkupWriter writer)
        {
            state.Current = writer;
            if ((isMain || isLayout) && writer.Fragment.View == context)
            {
                writer.Fragment.DeclaredType = plan.ContentType;
            }
        }
    }
}
