using FieldEncoding.AspNetCore;
using Fields.Mvc;

namespace Fields.EntityFrameworkCore;

/// <summary>Each widget links what it needs, so that it works in any layout. A browser loads a file, and runs a module, only once.</summary>
internal static class Assets
{
    public static void WriteStylesheet(FieldModel field, MarkupWriter html)
    {
        html.Literal("<link rel=\"stylesheet\" href=\"");
        html.Value(Url(field, "associations.css"));
        html.Literal("\">");
    }

    public static void WriteScript(FieldModel field, MarkupWriter html)
    {
        html.Literal("<script type=\"module\" src=\"");
        html.Value(Url(field, "associations.js"));
        html.Literal("\"></script>");
    }

    private static string Url(FieldModel field, string file) => $"{field.ViewContext.HttpContext.Request.PathBase}/_content/Fields.EntityFrameworkCore/{file}";
}
