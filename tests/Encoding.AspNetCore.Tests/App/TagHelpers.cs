using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FieldEncoding.AspNetCore.Tests;

/// <summary>Writes <c>markup</c> unencoded, then <c>text</c> to be encoded, then its body.</summary>
[HtmlTargetElement("emit")]
public class EmitTagHelper : TagHelper
{
    public string? Markup { get; set; }

    public string? Text { get; set; }

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.TagName = null;
        if (Markup is not null)
        {
            output.PreContent.AppendHtml(Markup);
        }

        output.PreContent.Append(Text);
    }
}

[HtmlTargetElement("ruled")]
[HtmlTargetElement("ruled-apart")]
[EncodeAs("two")]
[EncodeAs("hex", Tags = "other, ruled-apart")]
public sealed class RuledTagHelper : EmitTagHelper;

[HtmlTargetElement("scoped")]
public sealed class ScopedTagHelper : TagHelper
{
    [ViewContext]
    public ViewContext ViewContext { get; set; } = null!;

    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        output.TagName = null;
        using (ViewContext.WithCodec("three"))
        {
            await Task.Yield();
            output.Content.SetHtmlContent(await output.GetChildContentAsync());
        }
    }
}

/// <summary>Becomes a script only after its body has run.</summary>
[HtmlTargetElement("late-script")]
public sealed class LateScriptTagHelper : TagHelper
{
    public bool AsString { get; set; }

    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        var body = await output.GetChildContentAsync();
        output.Content.SetHtmlContent(AsString ? new HtmlString(body.GetContent()) : body);
        output.TagName = "script";
    }
}

/// <summary>Reads its body unencoded, as Markdown helpers do.</summary>
[HtmlTargetElement("length")]
public sealed class LengthTagHelper : TagHelper
{
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output) =>
        output.Content.SetContent($"{(await output.GetChildContentAsync(NullHtmlEncoder.Default)).GetContent(NullHtmlEncoder.Default).Length}");
}

public sealed class Placeholder : IHtmlContent
{
    public string Markup { get; set; } = "";

    public void WriteTo(TextWriter writer, HtmlEncoder encoder) => writer.Write(Markup);
}
