using FieldEncoding.AspNetCore;
using Fields.Mvc;

namespace Fields.EntityFrameworkCore;

/// <summary>The first related rows as links, then how many there are, then a link that adds one.</summary>
internal static class RelatedLinks
{
    public static void Write(FieldModel field, MarkupWriter html, RelatedRows related, bool offerCreate)
    {
        Assets.WriteStylesheet(field, html);
        html.Literal("<div class=\"fields-related\">");
        if (related.Rows.Count > 0)
        {
            html.Literal("<ul>");
            foreach (var row in related.Rows)
            {
                html.Literal("<li>");
                WriteLink(html, row.Text, row.Url);
                html.Literal("</li>");
            }

            html.Literal("</ul>");
        }

        html.Literal("<p><span>");
        var association = Association.Of(field.PersistentProperty)!;
        if (related.Count == 0)
        {
            html.Value(field.Words.Get("fields.association.none", "None yet"));
        }
        else if (association.IsCollection)
        {
            WriteLink(html, field.Words.Get("fields.association.count", "{0:N0} in all", related.Count), related.ListUrl);
        }

        html.Literal("</span> ");
        if (offerCreate && related.CreateUrl is not null)
        {
            var name = EntityWords.NameOf(association.Target, EntityRequest.For(field.ViewContext.HttpContext));
            WriteLink(html, field.Words.Get("fields.association.add", "Add {0}", name), related.CreateUrl);
        }

        html.Literal("</p></div>");
    }

    public static void WriteLink(MarkupWriter html, string text, string? url)
    {
        if (url is null)
        {
            html.Value(text);
            return;
        }

        html.Literal("<a href=\"");
        html.Value(url);
        html.Literal("\">");
        html.Value(text);
        html.Literal("</a>");
    }
}
