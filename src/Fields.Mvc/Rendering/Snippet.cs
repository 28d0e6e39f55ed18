using System.Text.Encodings.Web;
using FieldEncoding.AspNetCore;
using Microsoft.AspNetCore.Html;

namespace Fields.Mvc;

/// <summary>Built-in markup that a template places itself.</summary>
/// <param name="field">The field that it belongs to.</param>
/// <param name="write">Writes the markup.</param>
/// <param name="isInTag">Whether it is attributes, not elements.</param>
internal sealed class Snippet(FieldModel field, Action<FieldModel, FieldWriter> write, bool isInTag) : IHtmlContentContainer
{
    private const string TagStart = "<input";

    public void WriteTo(TextWriter writer, HtmlEncoder encoder)
    {
        if (writer is MarkupWriter html)
        {
            write(field, new(html));
        }
        else
        {
            writer.Write(Render(encoder));
        }
    }

    public void CopyTo(IHtmlContentBuilder builder)
    {
        if (builder is MarkupWriter html)
        {
            write(field, new(html));
        }
        else
        {
            // audit-ignore FE101: Render has encoded the values.
            builder.AppendHtml(Render(HtmlEncoder.Default));
        }
    }

    public void MoveTo(IHtmlContentBuilder builder) => CopyTo(builder);

    // A view compiled without the package has no writer that knows it is inside a tag, so one is led there.
    private string Render(HtmlEncoder encoder)
    {
        var html = field.Context.NewWriter();
        html.Literal(isInTag ? TagStart : "");
        write(field, html);
        using var text = new StringWriter();
        html.Result.WriteTo(text, encoder);
        return text.ToString()[(isInTag ? TagStart.Length : 0)..];
    }
}
