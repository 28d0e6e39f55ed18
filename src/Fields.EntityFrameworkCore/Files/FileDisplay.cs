using Fields.Mvc;

namespace Fields.EntityFrameworkCore;

/// <summary>A stored file: its picture, if it is one, and a link that downloads it. Where it cannot be served, only its size.</summary>
internal sealed class FileDisplay : FieldDisplay
{
    public const string Stylesheet = "/_content/Fields.EntityFrameworkCore/records.css";

    public static FileDisplay Instance { get; } = new();

    public override async ValueTask RenderAsync(FieldModel field, FieldWriter html)
    {
        var request = EntityRequest.For(field.ViewContext.HttpContext);
        var (links, isCell) = (FileLinks.For(request), field.DisplayStyle == "table");

        // A list's cell may be inside its row's link.
        var isLinked = !isCell || links.IsInline(field.Owner);
        if (field.Value is not byte[] bytes || !(isLinked || FileKind.Of(bytes).IsImage) || await links.UrlOfAsync(field) is not { } url)
        {
            html.Write($"{field.Plan.TextOf(field.Value)}");
            return;
        }

        html.WriteAsset(field, Stylesheet);
        html.Write($"<span class=\"fields-file\">");
        WritePreview(field, html, url);
        if (isLinked)
        {
            WriteLink(field, html, url);
        }

        html.Write($"</span>");
    }

    public static void WritePreview(FieldModel field, FieldWriter html, string url)
    {
        if (FileKind.Of((byte[])field.Value!).IsImage)
        {
            html.Write($"<img src=\"{url}\" alt=\"{field.Label}\" loading=\"lazy\">");
        }
    }

    public static void WriteLink(FieldModel field, FieldWriter html, string url)
    {
        var (words, kind) = (EntityRequest.For(field.ViewContext.HttpContext).Words, FileKind.Of((byte[])field.Value!));
        html.Write($"<a href=\"{url}\">{words.Get("fields.file.download", kind.Extension.ToUpperInvariant(), field.Plan.TextOf(field.Value))}</a>");
    }
}
