using System.Runtime.InteropServices;

namespace FieldEncoding.Tracking;

internal enum MarkupMode : byte
{
    /// <summary>Between tags.</summary>
    Text,

    /// <summary><c>&lt;</c></summary>
    TagOpen,

    /// <summary><c>&lt;/</c></summary>
    EndTagOpen,

    /// <summary><c>&lt;di</c></summary>
    TagName,

    /// <summary><c>&lt;div </c></summary>
    BeforeAttribute,

    /// <summary><c>&lt;div /</c></summary>
    SelfClosing,

    /// <summary><c>&lt;div cla</c></summary>
    AttributeName,

    /// <summary><c>&lt;div class </c></summary>
    AfterAttributeName,

    /// <summary><c>&lt;div class=</c></summary>
    BeforeValue,

    /// <summary><c>&lt;div class="</c> or <c>&lt;div class=a</c></summary>
    Value,

    /// <summary><c>&lt;!</c></summary>
    Declaration,

    /// <summary><c>&lt;!--</c></summary>
    Comment,

    /// <summary><c>&lt;!doctype</c> or <c>&lt;?</c>, up to the next <c>&gt;</c>.</summary>
    BogusComment,

    /// <summary><c>&lt;svg&gt;&lt;![CDATA[</c></summary>
    Cdata,

    /// <summary>Inside <c>script</c>, <c>style</c>, <c>textarea</c> and their kin.</summary>
    RawText,

    /// <summary>The document is not markup: all of it is <see cref="MarkupState.Content"/>.</summary>
    None,
}

internal enum Dialect : byte
{
    Html,

    /// <summary>XML that is data, where <c>style</c> and <c>onset</c> are just names.</summary>
    Xml,

    /// <summary>SVG or XHTML.</summary>
    ActiveXml,
}

/// <summary>
/// Everything that the text so far means for the text to come. The default value is the start of an HTML document.
/// It follows the HTML standard's tokenizer (13.2.5); this part reads text, comments and CDATA.
/// </summary>
[StructLayout(LayoutKind.Auto)]
internal partial record struct MarkupState
{
    public MarkupMode Mode;
    public Dialect Dialect;
    public ContentState Content;

    /// <summary>Just after <c>&lt;pre&gt;</c> or <c>&lt;textarea&gt;</c>, where the parser drops a newline.</summary>
    public bool DropsNewline;

    /// <summary>Just after a value that stands bare in a script: a number, <c>true</c>, <c>false</c> or <c>null</c>.</summary>
    public bool EndsInValue;

    private CharacterReference _reference;
    private Token _name;
    private Closing _closing;

    /// <summary>How much of <c>--&gt;</c> or <c>]]&gt;</c> has been read.</summary>
    private enum Closing : byte
    {
        None,
        One,
        Two,
        Bang,
        CommentStart,
        CommentStartDash,
    }

    public readonly bool IsInReference => _reference.IsOpen;

    /// <summary>Part of a name is held, which may have come from data and so must not become the key of a cache.</summary>
    public readonly bool HoldsText => _name.Length > 0 || _reference.IsOpen || Content.Url.HoldsText || Content.Nested?.State.HoldsText == true;

    /// <summary>Data has begun a name or a scheme that later text can still make harmful.</summary>
    public readonly bool IsUndecided => _nameHasData || Content.Url.IsUndecided || Content.Nested?.State.IsUndecided == true;

    /// <summary>A <c>meta</c> has content that is harmful if the element turns out to be a refresh.</summary>
    public readonly bool IsSuspect => _isSuspect || Content.Nested?.State.IsSuspect == true;

    /// <summary>Whether the same elements and brackets are open. Nesting is the part of a state that has no small bound.</summary>
    public readonly bool NestsLike(in MarkupState other) =>
        _foreign == other._foreign && _codeChildren == other._codeChildren
        && Content.Script.NestsLike(other.Content.Script) && Content.Style.NestsLike(other.Content.Style)
        && (ReferenceEquals(Content.Nested, other.Content.Nested)
            || (Content.Nested ?? NestedDocument.Empty).State.NestsLike((other.Content.Nested ?? NestedDocument.Empty).State));

    /// <summary>Whether the markup may be <c>in</c> or <c>instanceof</c>, which needs a space after the value. An exponent or <c>n</c> does not.</summary>
    public readonly bool WouldJoinValue(ReadOnlySpan<char> markup) => EndsInValue && markup is ['i', ..];

    public void Read(scoped ReadOnlySpan<char> text, ref Scan scan)
    {
        while (!text.IsEmpty)
        {
            (DropsNewline, EndsInValue) = (false, false);
            text = text[(Mode switch
            {
                MarkupMode.Text => ReadText(text, ref scan),
                MarkupMode.TagName or MarkupMode.AttributeName => ReadName(text, ref scan),
                MarkupMode.Value => ReadValue(text, ref scan),
                MarkupMode.RawText => ReadRawText(text, ref scan),
                MarkupMode.Declaration => ReadDeclaration(text[0]),
                MarkupMode.Comment => ReadComment(text),
                MarkupMode.BogusComment => ReadBogusComment(text),
                MarkupMode.Cdata => ReadCdata(text[0], ref scan),
                MarkupMode.None => ReadContent(text, ref scan),
                _ => ReadTag(text[0], ref scan),
            })..];
        }
    }

    /// <summary>Ends an open character reference as a character that cannot continue it would.</summary>
    public void EndReference(ref Scan scan)
    {
        if (_reference.IsOpen)
        {
            ReadReference(' ', ref scan);
        }
    }

    private int ReadContent(scoped ReadOnlySpan<char> text, ref Scan scan)
    {
        if (_attribute >= AttributeKind.ScriptType)
        {
            Collect(text);
        }
        else
        {
            Content.Read(text, ref scan);
            _isSuspect |= scan.Suspected && _attribute == AttributeKind.MetaContent;
        }

        return text.Length;
    }

    private int ReadText(scoped ReadOnlySpan<char> text, ref Scan scan)
    {
        var end = text.IndexOf('<');
        if (Content.Language != Language.Text)
        {
            Decode(end < 0 ? text : text[..end], ends: end >= 0, ref scan);
        }

        Mode = end < 0 ? Mode : MarkupMode.TagOpen;
        return end < 0 ? text.Length : end + 1;
    }

    private void Decode(scoped ReadOnlySpan<char> text, bool ends, ref Scan scan)
    {
        while (!text.IsEmpty)
        {
            if (_reference.IsOpen)
            {
                text = ReadReference(text[0], ref scan) ? text[1..] : text;
            }
            else if (text[0] == '&')
            {
                _reference.Open();
                text = text[1..];
            }
            else
            {
                var end = text.IndexOf('&');
                text = text[ReadContent(end < 0 ? text : text[..end], ref scan)..];
            }
        }

        if (ends)
        {
            EndReference(ref scan);
        }
    }

    private bool ReadReference(char c, ref Scan scan)
    {
        Span<char> decoded = stackalloc char[CharacterReference.LongestOutput];
        var taken = _reference.Read(c, Mode == MarkupMode.Value, decoded, out var length);
        if (length > 0)
        {
            ReadContent(decoded[..length], ref scan);
        }

        return taken;
    }

    private int ReadDeclaration(char c)
    {
        _name.Append(c);
        var seen = _name.Span;
        if (seen is "--")
        {
            (Mode, _closing) = (MarkupMode.Comment, Dialect == Dialect.Html ? Closing.CommentStart : Closing.None);
        }
        else if (seen is "[CDATA[")
        {
            Mode = Dialect != Dialect.Html || _foreign.Depth > 0 ? MarkupMode.Cdata : MarkupMode.BogusComment;
        }
        else if (seen is "-" || "[CDATA[".AsSpan().StartsWith(seen))
        {
            return 1;
        }
        else
        {
            Mode = c == '>' ? MarkupMode.Text : MarkupMode.BogusComment;
        }

        _name.Clear();
        return 1;
    }

    private int ReadComment(scoped ReadOnlySpan<char> text)
    {
        if (_closing == Closing.None && text[0] != '-')
        {
            var dash = text.IndexOf('-');
            return dash < 0 ? text.Length : dash;
        }

        Mode = text[0] == '>' && _closing >= Closing.Two ? MarkupMode.Text : Mode;
        _closing = (_closing, text[0]) switch
        {
            (Closing.CommentStart, '-') => Closing.CommentStartDash,
            (Closing.None or Closing.Bang, '-') => Closing.One,
            (_, '-') => Closing.Two,
            (Closing.Two, '!') => Closing.Bang,
            _ => Closing.None,
        };
        return 1;
    }

    private int ReadBogusComment(scoped ReadOnlySpan<char> text)
    {
        var end = text.IndexOf('>');
        Mode = end < 0 ? Mode : MarkupMode.Text;
        return end < 0 ? text.Length : end + 1;
    }

    private int ReadCdata(char c, ref Scan scan)
    {
        if (c == '>' && _closing == Closing.Two)
        {
            (Mode, _closing) = (MarkupMode.Text, Closing.None);
        }
        else if (c == ']' && _closing < Closing.Two)
        {
            _closing++;
        }
        else
        {
            if (c != ']')
            {
                EndBrackets(ref scan);
            }

            Content.Read([c], ref scan);
        }

        return 1;
    }

    /// <summary>Gives the content the square brackets that turned out not to end a CDATA section.</summary>
    public void EndBrackets(ref Scan scan)
    {
        Content.Read("]]".AsSpan(0, (int)_closing), ref scan);
        _closing = Closing.None;
    }
}
