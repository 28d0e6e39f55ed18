using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Localization;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.AspNetCore.Mvc.Rendering;

namespace FieldEncoding.AspNetCore;

// How the framework's content objects are taken apart.
internal sealed partial class MarkupWriter : IHtmlContentBuilder
{
    public void Content(IHtmlContent content) => Content(content, default);

    public void Content(IHtmlContent content, in ValueSource source)
    {
        switch (content)
        {
            case HtmlString markup:
                Write(markup.Value);
                break;
            case Fragment child:
                Append(child, move: false);
                break;
            case EncodedValue value:
                Fragment.Value(value, source);
                break;
            case IHtmlContentContainer container:
                container.MoveTo(this);
                break;
            case LocalizedHtmlString localized:
                Fragment.Localized(Channels.Render(localized, Encoder), source);
                break;
            case null:
                break;
            case var _ when Fragment.IsFinal || IsSettled(content):
                content.WriteTo(this, Encoder);
                break;
            default:
                // Stock Razor asks content for its text only when the page is finished. Some of it depends on that:
                // a component must be written asynchronously, and a placeholder in <head> is filled further down.
                Fragment.Defer(content);
                break;
        }
    }

    IHtmlContentBuilder IHtmlContentBuilder.AppendHtml(IHtmlContent content)
    {
        Content(content);
        return this;
    }

    IHtmlContentBuilder IHtmlContentBuilder.AppendHtml(string encoded)
    {
        Write(encoded);
        return this;
    }

    IHtmlContentBuilder IHtmlContentBuilder.Append(string unencoded)
    {
        if (!string.IsNullOrEmpty(unencoded))
        {
            Fragment.HelperText(unencoded, Encoder);
        }

        return this;
    }

    IHtmlContentBuilder IHtmlContentBuilder.Clear() => throw new NotSupportedException("What a view has written cannot be taken back.");

    void IHtmlContentContainer.CopyTo(IHtmlContentBuilder builder) => Fragment.CopyTo(builder);

    void IHtmlContentContainer.MoveTo(IHtmlContentBuilder builder) => Fragment.MoveTo(builder);

    void IHtmlContent.WriteTo(TextWriter writer, System.Text.Encodings.Web.HtmlEncoder encoder) => Fragment.WriteTo(writer, encoder);

    private static bool IsSettled(IHtmlContent content) =>
        content is TagBuilder or HelperResult || (content is not IHtmlAsyncContent && TrustedCode.Owns(content.GetType()));
}
