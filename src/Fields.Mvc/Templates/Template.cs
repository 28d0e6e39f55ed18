using System.Reflection;
using FieldEncoding.AspNetCore;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace Fields.Mvc;

/// <summary>A compiled template. It runs without the view engine, whose buffers and layouts a partial does not need.</summary>
internal sealed record Template(string Path, Assembly Assembly, Func<IRazorPage> Create)
{
    public async ValueTask RenderAsync<TModel>(TagContext context, TModel model, FieldScope scope, FieldWriter html)
    {
        FieldScope.Enter(scope);

        // A copy of data with the same type of model need not look that type's metadata up.
        var source = context.TemplateData as ViewDataDictionary<TModel> ?? (context.TemplateData = new ViewDataDictionary<TModel>(context.View.ViewData, model));
        var viewData = new ViewDataDictionary<TModel>(source, model);

        // A field's name already holds the prefix.
        viewData.TemplateInfo.HtmlFieldPrefix = "";

        var page = Create();
        page.ViewContext = new TemplateContext(context.View, viewData, html.Inner) { ExecutingFilePath = Path };
        context.Services.Activator.Activate(page, page.ViewContext);
        await page.ExecuteAsync();
        if (!string.IsNullOrEmpty(page.Layout))
        {
            throw new InvalidOperationException($"The field template {Path} sets a layout, which templates cannot have. Move the shared markup to a partial.");
        }
    }

    private sealed class TemplateContext(ViewContext parent, ViewDataDictionary viewData, TextWriter writer)
        : ViewContext(parent, parent.View, viewData, writer), IFieldTemplateContext;
}
