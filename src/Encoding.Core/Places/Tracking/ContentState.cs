namespace FieldEncoding.Tracking;

internal enum Language : byte
{
    Text,
    Url,
    Refresh,
    Script,

    /// <summary>JavaScript with elements in it.</summary>
    Jsx,
    Json,

    /// <summary>JSON that is read by the browser or a crawler, and not by the page's scripts: JSON-LD, an import map.</summary>
    Metadata,

    /// <summary><c>hx-vals</c>: JSON, or JavaScript after <c>js:</c>.</summary>
    JsonAttribute,

    /// <summary><c>hx-trigger</c>: text, with JavaScript between square brackets.</summary>
    Trigger,
    Style,
    Html,
    Csv,

    /// <summary>Text of a type that is not followed, in which a line may be a record: a calendar, a vCard.</summary>
    Lines,

    /// <summary>Nothing can be said about it, so no value is written.</summary>
    Unknown,
}

/// <summary>A document inside another. It is a class because a struct cannot contain itself.</summary>
internal sealed record NestedDocument(MarkupState State)
{
    public const int DepthLimit = 4;

    public static NestedDocument Empty { get; } = new(default(MarkupState));
}

/// <summary>Follows the language of one attribute value, one raw text element, or a document that is not markup.</summary>
internal record struct ContentState
{
    public Language Language;
    public UrlState Url;
    public ScriptState Script;
    public StyleState Style;
    public RefreshState Refresh;
    public CsvState Csv;
    public NestedDocument? Nested;

    /// <summary>In a <c>javascript:</c> URL, 1 after a percent sign and 2 after its first digit.</summary>
    private byte _percentLength;
    private char _percentDigit;

    public readonly bool IsJson => Language is Language.Json or Language.Metadata or Language.JsonAttribute;

    public readonly bool IsInPercentEscape => _percentLength > 0;

    public static ContentState Of(Language language) =>
        new() { Language = language, Script = new() { HasJsx = language == Language.Jsx }, Nested = language == Language.Html ? NestedDocument.Empty : null };

    public static ContentState Of(UrlKind kind) => new() { Language = Language.Url, Url = new() { Kind = kind } };

    public void Read(scoped ReadOnlySpan<char> text, ref Scan scan)
    {
        switch (Language)
        {
            case Language.Url:
                ReadUrl(text, ref scan);
                break;
            case Language.Script or Language.Jsx or Language.Json or Language.Metadata or Language.JsonAttribute:
                Script.Read(text);
                break;
            case Language.Html:
                ReadNested(text, ref scan);
                break;
            case Language.Style or Language.Refresh or Language.Trigger or Language.Csv:
                foreach (var c in text)
                {
                    Read(c, ref scan);
                }

                break;
        }
    }

    /// <summary>Ends an open percent escape as a character that is no hex digit would.</summary>
    public void EndPercentEscape()
    {
        ReadOnlySpan<char> escape = ['%', _percentDigit];
        Script.Read(escape[.._percentLength]);
        (_percentLength, _percentDigit) = (0, '\0');
    }

    private void Read(char c, ref Scan scan)
    {
        switch (Language)
        {
            case Language.Style when Style.Read(c):
                Url.Kind = UrlKind.Image;
                Url.Read([c], ref scan);
                break;
            case Language.Style when Url.Kind == UrlKind.Image:
                Url = default;
                break;
            case Language.Refresh when Refresh.Read(c, scan.IsData) is { } before:
                var refused = scan.Refused;
                ReadUrl(before, ref scan);
                ReadUrl([c], ref scan);
                if (scan.Refused && !refused && !Refresh.IsCertain)
                {
                    (scan.Refused, scan.Suspected) = (false, true);
                }

                break;
            case Language.Trigger when c == '[' || !Script.IsOutsideBrackets:
                Script.Read([c]);
                break;
            case Language.Csv:
                Csv.Read(c);
                break;
        }
    }

    private void ReadUrl(scoped ReadOnlySpan<char> text, ref Scan scan)
    {
        foreach (var c in text[Url.Read(text, ref scan)..])
        {
            if (c is '\t' or '\n' or '\r')
            {
                continue;
            }

            if (_percentLength == 1 && char.IsAsciiHexDigit(c))
            {
                (_percentLength, _percentDigit) = (2, c);
            }
            else if (_percentLength == 2 && char.IsAsciiHexDigit(c))
            {
                // A byte of a longer UTF-8 sequence is read as some letter.
                var code = (Characters.HexValue(_percentDigit) * 16) + Characters.HexValue(c);
                Script.Read([code < 0x80 ? (char)code : 'é']);
                (_percentLength, _percentDigit) = (0, '\0');
            }
            else
            {
                EndPercentEscape();
                _percentLength = c == '%' ? (byte)1 : default;
                Script.Read(c == '%' ? [] : [c]);
            }
        }
    }

    private void ReadNested(scoped ReadOnlySpan<char> text, ref Scan scan)
    {
        var state = Nested!.State;
        scan.Depth++;
        state.Read(text, ref scan);
        scan.Depth--;
        Nested = state == Nested.State ? Nested : new(state);
    }
}
