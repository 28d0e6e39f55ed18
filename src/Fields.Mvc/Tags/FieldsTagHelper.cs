using FieldEncoding.AspNetCore;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Fields.Mvc;

/// <summary>What all the <c>f:</c> tags have in common.</summary>
public abstract class FieldsTagHelper : TagHelper, IForwardsAttributes
{
    private protected FieldsTagHelper()
    {
    }

    /// <summary>Set by the framework.</summary>
    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext ViewContext { get; set; } = null!;

    /// <summary>The theme whose templates are tried first.</summary>
    public string? Theme { get; set; }

    private protected FieldServices Services => field ??= TagContext.ServicesOf(ViewContext);

    /// <inheritdoc/>
    public sealed override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        ArgumentNullException.ThrowIfNull(context);
        ArgumentNullException.ThrowIfNull(output);

        (ViewContext.Writer as MarkupWriter)?.Author?.Tags.Attributes.SettleForwarded(output.Attributes);
        var (extra, widgetExtra) = ExtraAttributes.Split(output.Attributes, Services.Options.WidgetPrefix);
        if (!HasWrapper(context))
        {
            // All the attributes are then the widget's, so the prefix is optional.
            (extra, widgetExtra) = (ExtraAttributes.None, widgetExtra.Over(extra));
        }

        var own = Configure(new() { Theme = OrNull(Theme), Extra = extra, WidgetExtra = widgetExtra });
        var settings = own.Over(FieldScope.Current?.Settings);
        output.TagName = null;
        output.Attributes.Clear();

        var html = new FieldWriter(MarkupWriter.Create(ViewContext));
        var tag = new TagContext(ViewContext, Services, settings.Theme);
        await RenderAsync(new(tag, own, settings, context, output), html);
        if (FieldScope.Current is null && this is not (TableTagHelper or DisplayTagHelper))
        {
            Services.Size.Count(tag, html.Written);
        }

        output.Content.SetHtmlContent(html.Result);
    }

    string IForwardsAttributes.TargetOf(string attributeName) => ExtraAttributes.TargetOf(attributeName, Services.Options.WidgetPrefix);

    // Razor gives "" for an attribute whose expression is null.
    private protected static string? OrNull(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();

    private protected virtual bool HasWrapper(TagHelperContext element) => true;

    private protected virtual TagSettings Configure(TagSettings settings) => settings;

    private protected abstract ValueTask RenderAsync(TagCall call, FieldWriter html);
}
