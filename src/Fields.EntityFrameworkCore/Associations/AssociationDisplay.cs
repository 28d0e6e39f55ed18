using FieldEncoding.AspNetCore;
using Fields.Mvc;

namespace Fields.EntityFrameworkCore;

/// <summary>Links to the related rows. A collection in a table's cell is only counted.</summary>
internal sealed class AssociationDisplay : DisplayWidget
{
    public static AssociationDisplay Instance { get; } = new();

    public override async ValueTask RenderAsync(FieldModel field, MarkupWriter html)
    {
        var related = await field.GetRelatedAsync();
        var association = Association.Of(field.PersistentProperty)!;
        var count = related.Count.ToString("N0", System.Globalization.CultureInfo.CurrentCulture);
        if (field is { DisplayStyle: "table", Owner: { } owner } && EntityRequest.For(field.ViewContext.HttpContext).RowLink is { } link && link.Column.Member == association.Member)
        {
            var text = association.IsCollection ? count : related.Rows is [var only] ? only.Text : field.Words.Get("fields.blank", "(blank)");
            RelatedLinks.WriteLink(html, text, link.UrlOf(owner));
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
            RelatedLinks.WriteLink(html, row.Text, row.Url);
        }
    }
}
