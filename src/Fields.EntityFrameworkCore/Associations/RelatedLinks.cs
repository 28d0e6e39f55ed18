using Fields.Mvc;

namespace Fields.EntityFrameworkCore;

/// <summary>The first related rows as links, then how many there are, then a link that adds one.</summary>
internal static class RelatedLinks
{
    public const string Stylesheet = "/_content/Fields.EntityFrameworkCore/associations.css";

    public static void Write(FieldModel field, FieldWriter html, RelatedRows related, bool offerCreate)
    {
        var (request, association) = (EntityRequest.For(field.ViewContext.HttpContext), Association.Of(field.PersistentProperty)!);
        html.WriteAsset(field, Stylesheet);
        html.Write($"<div class=\"fields-related\">");
        if (related.Rows.Count > 0)
        {
            html.Write($"<ul>");
            foreach (var row in related.Rows)
            {
                html.Write($"<li>");
                WriteLink(html, row.Text, row.Url);
                html.Write($"</li>");
            }

            html.Write($"</ul>");
        }

        html.Write($"<p><span>");
        if (related.Count == 0)
        {
            var isUnseen = request.Permissions.IsUnseen(association.Target);
            html.Write($"{(isUnseen ? request.Words.Get("fields.association.unavailable") : request.Words.Get("fields.association.none"))}");
        }
        else if (association.IsCollection)
        {
            WriteLink(html, request.Words.Get("fields.association.count", related.Count), related.ListUrl);
        }

        html.Write($"</span> ");
        if (offerCreate && related.CreateUrl is not null)
        {
            WriteLink(html, request.Words.Get("fields.association.add", EntityWords.NameOf(association.Target, request)), related.CreateUrl);
        }

        html.Write($"</p></div>");
    }

    public static void WriteLink(FieldWriter html, string text, string? url)
    {
        if (url is null)
        {
            html.Write($"{text}");
        }
        else
        {
            html.Write($"<a href=\"{url}\">{text}</a>");
        }
    }
}
