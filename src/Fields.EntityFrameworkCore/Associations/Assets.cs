using System.Net;
using FieldEncoding.AspNetCore;
using Fields.Mvc;

namespace Fields.EntityFrameworkCore;

/// <summary>Each widget links what it needs, so that it works in any layout. A browser loads a file, and runs a module, only once.</summary>
internal static class Assets
{
    public static void WriteStylesheet(FieldModel field, MarkupWriter html)
    {
        html.Literal("<link rel=\"stylesheet\" href=\"");
        WriteUrl(field, html, "associations.css");
        html.Literal("\">");
    }

    public static void WriteScript(FieldModel field, MarkupWriter html)
    {
        html.Literal("<script type=\"module\" src=\"");
        WriteUrl(field, html, "associations.js");
        html.Literal("\"></script>");
    }

    // The policy may refuse a value that starts a script's address. This one is the library's own.
    private static void WriteUrl(FieldModel field, MarkupWriter html, string file)
    {
        var pathBase = field.ViewContext.HttpContext.Request.PathBase;
        html.Write(WebUtility.HtmlEncode(field.Context.Services.FileVersions.AddFileVersionToPath(pathBase, $"{pathBase}/_content/Fields.EntityFrameworkCore/{file}")));
    }
}
