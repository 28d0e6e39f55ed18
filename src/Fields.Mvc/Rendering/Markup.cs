namespace Fields.Mvc;

/// <summary>Small pieces of markup. Parameters that are not called a value must be constants.</summary>
internal static class Markup
{
    public static void Attribute(this FieldWriter html, string opening, string value) => html.Between(opening, value, "\"");

    public static void Between(this FieldWriter html, string before, string? value, string after)
    {
        html.Literal(before);
        html.Value(value);
        html.Literal(after);
    }

    /// <summary>Starts a tag and leaves it open.</summary>
    public static void Open(this FieldWriter html, string start, string? classes)
    {
        html.Literal(start);
        if (classes is not null)
        {
            html.Literal(" class=\"");
            html.Literal(classes);
            html.Literal("\"");
        }
    }

    public static void Hidden(this FieldWriter html, string name, string? value)
    {
        html.Literal("<input type=\"hidden\" name=\"");
        html.Value(name);
        html.Between("\" value=\"", value, "\">");
    }

    public static void Note(this FieldWriter html, FormNote note) => html.Between("<input type=\"hidden\" name=\"" + FormNote.Key + "\" value=\"", note.ToString(), "\">");
}
