namespace FieldEncoding.Values;

/// <summary>
/// A pattern is a value's text, with one of these for each part that is not known until the view runs.
/// They are noncharacters, which no text of an author's holds.
/// </summary>
internal static class Piece
{
    /// <summary>Any text at all.</summary>
    public const char Data = '\uFDD0';

    public const char Number = '\uFDD1';

    /// <summary>Text whose characters no user chooses: a date, a GUID, an enum's name, a hash.</summary>
    public const char Word = '\uFDD2';

    /// <summary>A URL that routing made.</summary>
    public const char Route = '\uFDD3';

    /// <summary>The author's own text, such as a resource's.</summary>
    public const char Authored = '\uFDD4';

    /// <summary>HTML that was sanitized, or that a helper rendered.</summary>
    public const char Markup = '\uFDD5';

    /// <summary>JSON in which HTML's special characters are escaped.</summary>
    public const char Json = '\uFDD6';

    /// <summary>JSON in which they may not be.</summary>
    public const char LooseJson = '\uFDD7';

    public const char HtmlEscaped = '\uFDD8';
    public const char ScriptEscaped = '\uFDD9';
    public const char UrlEscaped = '\uFDDA';
    public const char StyleEscaped = '\uFDDB';

    public static bool Is(char c) => c is >= Data and <= StyleEscaped;

    /// <summary>Whether a user can choose some of its characters.</summary>
    public static bool CarriesData(char c) => c is Data or (>= Markup and <= StyleEscaped);

    /// <summary>What a codec, or the last of a chain, makes of data. An app's own codec could make anything.</summary>
    public static char OfCodec(string names) => names.Split(',').Last().Trim().ToLowerInvariant() switch
    {
        "html" or "xml" or "html4" => HtmlEscaped,
        "javascript" or "js" or "htmljs" => ScriptEscaped,
        "json" => Json,
        "url" => UrlEscaped,
        "css" => StyleEscaped,
        "sanitize" => Markup,
        "base64" or "base64url" or "hex" or "md5" or "sha1" or "sha256" or "number" or "date" => Word,
        _ => Data,
    };
}

/// <summary>What kind of object a value is, which decides how a view writes it.</summary>
internal enum Carrier
{
    Text,
    Number,
    Boolean,

    /// <summary>Printed in text, and JSON in a script.</summary>
    Object,

    /// <summary>An <c>EncodedValue</c>, which knows its codecs.</summary>
    Encoded,

    /// <summary>Text that is written as it stands.</summary>
    Raw,

    /// <summary>What a helper renders, or any other <c>IHtmlContent</c>.</summary>
    Markup,

    Localized,
}
