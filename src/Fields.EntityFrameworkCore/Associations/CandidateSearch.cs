using FieldEncoding.AspNetCore;
using Fields.Mvc;
using Microsoft.AspNetCore.Http.Extensions;

namespace Fields.EntityFrameworkCore;

/// <summary>
/// The search box of an association with too many candidates to list. Its script fetches the form's own page again with the words
/// in the query string, and this widget answers inside it. So a search needs no route, and has exactly the page's authorization and scope.
/// </summary>
internal static class CandidateSearch
{
    private const string FieldParameter = "fields-search";
    private const string WordsParameter = "fields-q";

    public static void WriteStart(FieldModel field, MarkupWriter html)
    {
        Assets.WriteStylesheet(field, html);
        html.Literal("<div class=\"fields-search\" data-fields-search=\"");
        html.Value(IdOf(field));
        html.Literal("\" data-name=\"");
        html.Value(field.Name);
        html.Literal(Association.Of(field.PersistentProperty)!.IsCollection ? "\" data-control=\"checkbox" : "\" data-control=\"radio");
        html.Literal("\" data-page=\"");
        html.Value(field.ViewContext.HttpContext.Request.GetEncodedPathAndQuery());
        html.Literal("\" data-failed=\"");
        html.Value(field.Words.Get("fields.association.searchFailed", "The search failed. Try again."));
        html.Literal("\">");
    }

    public static async Task WriteEndAsync(FieldModel field, MarkupWriter html, AssociationData data)
    {
        // The box has no name, so the form does not post it.
        var label = field.Words.Get("fields.association.search", "Search for {0}", field.Label);
        html.Literal("<input type=\"search\" autocomplete=\"off\" maxlength=\"200\" class=\"");
        html.Value(field.Look.Input);
        html.Literal("\" aria-label=\"");
        html.Value(label);
        html.Literal("\" placeholder=\"");
        html.Value(label);
        html.Literal("\">");

        var query = field.ViewContext.HttpContext.Request.Query;
        var matches = query[FieldParameter] == IdOf(field) ? await data.SearchAsync(field.Owner, query[WordsParameter].ToString()) : null;
        html.Literal("<p role=\"status\">");
        html.Value(matches?.Count switch
        {
            null => "",
            0 => field.Words.Get("fields.association.noMatches", "Nothing matches."),
            > AssociationData.MaxMatches => field.Words.Get("fields.association.manyMatches", "The first {0} matches. Type more to narrow them.", AssociationData.MaxMatches),
            var count => field.Words.Get("fields.association.matches", "Matches: {0}", count),
        });
        html.Literal("</p><ul class=\"fields-matches\">");
        foreach (var row in matches?.Take(AssociationData.MaxMatches) ?? [])
        {
            html.Literal("<li><button type=\"button\" value=\"");
            html.Value(row.Value);
            html.Literal("\">");
            html.Value(row.Text);
            html.Literal("</button></li>");
        }

        html.Literal("</ul><noscript>");
        html.Value(field.Words.Get("fields.association.needsScript", "Searching needs JavaScript."));
        html.Literal("</noscript></div>");
        Assets.WriteScript(field, html);
    }

    // Not the field's name: a row that was added in the browser has a name that the server's page lacks.
    private static string IdOf(FieldModel field) =>
        Association.Of(field.PersistentProperty) is { } association ? $"{association.Owner.ClrType.Name}.{association.Name}" : "";
}
