namespace FieldEncoding;

/// <summary>What an encoded value's text is, to an HTML parser.</summary>
internal enum Safety
{
    /// <summary>Any text. It needs escaping.</summary>
    Text,

    /// <summary>Text in which no character means anything to HTML: <c>\u003c</c>, <c>%3C</c>.</summary>
    Inert,

    /// <summary>Text with character references: <c>&amp;lt;</c>.</summary>
    HtmlEscaped,

    /// <summary>Markup that is fit to stand between tags, but not in an attribute.</summary>
    Markup,

    /// <summary>Final, on the author's word.</summary>
    Raw,
}
