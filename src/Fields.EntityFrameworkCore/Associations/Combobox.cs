using Fields.Mvc;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;

namespace Fields.EntityFrameworkCore;

/// <summary>
/// Chooses among too many candidates to list, by the ARIA combobox pattern. Its script fetches the form's own page again with the words
/// in the query string, and this widget answers inside it. So a search needs no route, and has exactly the page's authorization and scope.
/// </summary>
internal static class Combobox
{
    private const string FieldParameter = "fields-search";
    private const string WordsParameter = "fields-q";

    public static bool IsSearch(HttpRequest request) => HttpMethods.IsGet(request.Method) && request.Query.ContainsKey(FieldParameter);

    public static async Task WriteAsync(FieldModel field, FieldWriter html, AssociationData data, CandidateRows candidates)
    {
        var (http, association) = (field.ViewContext.HttpContext, data.Association);
        var words = EntityRequest.For(http).Words;

        // Not the field's name: a row that was added in the browser has a name that the server's page lacks.
        var id = $"{association.Owner.ClrType.Name}.{association.Name}";
        var matches = http.Request.Query[FieldParameter] == id ? await data.SearchAsync(field.Owner, http.Request.Query[WordsParameter].ToString()) : null;
        var label = words.Get("fields.association.search", field.Label);

        html.WriteAsset(field, RelatedLinks.Stylesheet);
        html.Write($"<div class=\"fields-search\" data-fields-search=\"{id}\" data-name=\"{field.Name}\" data-page=\"{http.Request.GetEncodedPathAndQuery()}\"");
        html.Write($" data-failed=\"{words.Get("fields.association.searchFailed")}\" data-unchosen=\"{words.Get("fields.association.unchosen")}\">");
        WriteControls(field, html, candidates, label);
        html.Write($" type=\"text\" role=\"combobox\" aria-autocomplete=\"list\" aria-expanded=\"false\" aria-controls=\"{field.Id}-matches\"");
        html.Write($" autocomplete=\"off\" placeholder=\"{label}\">");
        html.Write($"<ul class=\"fields-matches\" role=\"listbox\" id=\"{field.Id}-matches\" aria-label=\"{field.Label}\" hidden>");
        foreach (var row in matches?.Take(AssociationData.MaxMatches) ?? [])
        {
            html.Write($"<li role=\"option\" data-value=\"{row.Value}\">{row.Text}</li>");
        }

        html.Write($"</ul><p role=\"status\">{Status(matches?.Count, words)}</p><noscript>{words.Get("fields.association.needsScript")}</noscript></div>");
        html.WriteAsset(field, "/_content/Fields.EntityFrameworkCore/associations.js");
    }

    /// <summary>Writes what posts the choice, and opens the text box, which has no name.</summary>
    private static void WriteControls(FieldModel field, FieldWriter html, CandidateRows candidates, string label)
    {
        if (Association.Of(field.PersistentProperty)!.IsCollection)
        {
            AssociationWidget.WriteChoices(field, html, candidates);
            html.Write($"<input class=\"{field.Classes.Input}\" aria-label=\"{label}\"");
            return;
        }

        var chosen = candidates.Rows.FirstOrDefault(row => candidates.Selected.Contains(row.Value));
        html.Write($"<input type=\"hidden\" name=\"{field.Name}\" value=\"{chosen?.Value}\" data-text=\"{chosen?.Text}\">");
        html.Write($"<input value=\"{chosen?.Text}\" data-fields-checked");
        if (AssociationWidget.StyleOf(field) == ChoiceStyle.Radios)
        {
            // The wrapper has written a legend, which labels no single control.
            html.Write($" aria-label=\"{label}\"");
        }

        html.WriteControlAttributes(field, field.Classes.Input, isPosted: false);
    }

    private static string Status(int? count, Phrases words) => count switch
    {
        null => "",
        0 => words.Get("fields.association.noMatches"),
        > AssociationData.MaxMatches => words.Get("fields.association.manyMatches", AssociationData.MaxMatches),
        _ => words.Get("fields.association.matches", count),
    };
}
