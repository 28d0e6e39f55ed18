using Fields.Mvc;
using Microsoft.AspNetCore.Mvc;

namespace Fields.EntityFrameworkCore;

/// <summary>In a scaffold's form, what follows a file's input: the stored file, and for an optional one a box that clears it.</summary>
internal sealed class FileControls : FieldDisplay
{
    public static FileControls Instance { get; } = new();

    /// <summary>Whether a post clears a file. One that is chosen in the same post wins.</summary>
    public static bool IsCleared(ActionContext action, PropertyPlan property, string name)
    {
        var form = action.HttpContext.Request.Form;
        if (!CanClear(property) || form[BoxOf(name)] != "true" || form.Files.GetFile(name) is not null)
        {
            return false;
        }

        action.ModelState.SetModelValue(BoxOf(name), "true", "true");
        return true;
    }

    public override async ValueTask RenderAsync(FieldModel field, FieldWriter html)
    {
        var http = field.ViewContext.HttpContext;
        var (request, isCleared) = (EntityRequest.For(http), field.ViewContext.ModelState.ContainsKey(BoxOf(field.Name)));

        // Only a form that a scaffold has stamped is sure to be bound by its binder.
        if (request.Scaffolds.Current is null || field.Bean is null || FormState.For(http, field.Bean).HiddenFields is null
            || !(isCleared || field.Value is byte[] { Length: > 0 }))
        {
            return;
        }

        html.WriteAsset(field, FileDisplay.Stylesheet);
        html.Write($"<div class=\"fields-file\">");

        // A file that came with a refused post is not the one that the link would give.
        if (!WasSent(field) && await FileLinks.For(request).UrlOfAsync(field) is { } url)
        {
            FileDisplay.WritePreview(field, html, url);
            FileDisplay.WriteLink(field, html, url);
        }

        if (CanClear(field.Plan) && !field.IsLocked)
        {
            html.Write($"<label><input type=\"checkbox\" name=\"{BoxOf(field.Name)}\" value=\"true\"");
            if (isCleared)
            {
                html.Write($" checked");
            }

            html.Write($"> {request.Words.Get("fields.file.clear", field.Label)}</label>");
        }

        html.Write($"</div>");
    }

    private static bool WasSent(FieldModel field) => field.ViewContext.HttpContext.Request is { HasFormContentType: true, Form: var form }
        && (form.Files.GetFile(field.Name) is not null || form[field.Name] is [{ Length: > 0 }, ..]);

    private static bool CanClear(PropertyPlan property) => StoredFiles.IsFile(property) && !property.Constraints.Required;

    private static string BoxOf(string name) => name + ".__Clear";
}
