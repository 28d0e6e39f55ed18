using System.Globalization;
using Fields.Mvc;

namespace Fields.EntityFrameworkCore;

/// <summary>Links to the related rows. A collection in a table's cell is only counted.</summary>
internal sealed class AssociationDisplay : FieldDisplay
{
    public static AssociationDisplay Instance { get; } = new();

    public override async ValueTask RenderAsync(FieldModel field, FieldWriter html)
    {
        var data = AssociationExtensions.DataOf(field);
        var (association, related) = (data.Association, await data.RelatedAsync(field.Owner, isWhole: false));
        var count = association.IsCollection ? related.Count.ToString("N0", CultureInfo.CurrentCulture) : "";
        if (field is { DisplayStyle: "table", Owner: { } owner }
            && EntityRequest.For(field.ViewContext.HttpContext).RowLink is { } link && link.Column.Member == association.Member)
        {
            var text = association.IsCollection ? count : related.Rows is [var only] ? only.Text : field.Words.Get("fields.blank", "(blank)");
            WriteCell(field, html, text, link.UrlOf(owner));
        }
        else if (association.IsCollection && field.DisplayStyle == "table")
        {
            RelatedLinks.WriteLink(html, count, related.Count > 0 ? related.ListUrl : null);
        }
        else if (association.IsCollection)
        {
            RelatedLinks.Write(field, html, related, offerCreate: association.Kind == AssociationKind.OneToMany);
        }
        else if (related.Rows is [var row])
        {
            WriteCell(field, html, row.Text, row.Url);
        }
    }

    // In a table, one long label must not push the other columns out of view.
    private static void WriteCell(FieldModel field, FieldWriter html, string text, string? url)
    {
        if (field.DisplayStyle != "table" || text.Length <= 40)
        {
            RelatedLinks.WriteLink(html, text, url);
            return;
        }

        html.Write($"<span class=\"{field.Classes.LongText}\">");
        RelatedLinks.WriteLink(html, StorableText.Shorten(text, 160), url);
        html.Write($"</span>");
    }
}
