using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Mvc.Rendering;

namespace FieldEncoding.AspNetCore;

/// <summary>Notes each Razor Page as it is made, so that <see cref="EncodingPageActivator"/> can find it behind its adapter.</summary>
internal sealed class EncodingPageFactoryProvider(IPageFactoryProvider inner) : IPageFactoryProvider
{
    public Func<PageContext, ViewContext, object> CreatePageFactory(CompiledPageActionDescriptor descriptor)
    {
        var create = inner.CreatePageFactory(descriptor);
        return (pageContext, viewContext) =>
        {
            var page = create(pageContext, viewContext);
            RenderState.For(pageContext.HttpContext).Page = page as PageBase;
            return page;
        };
    }

    public Action<PageContext, ViewContext, object>? CreatePageDisposer(CompiledPageActionDescriptor descriptor) => inner.CreatePageDisposer(descriptor);

    public Func<PageContext, ViewContext, object, ValueTask>? CreateAsyncPageDisposer(CompiledPageActionDescriptor descriptor) =>
        inner.CreateAsyncPageDisposer(descriptor);
}
