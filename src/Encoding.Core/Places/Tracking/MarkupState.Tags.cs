using System.Buffers;

namespace FieldEncoding.Tracking;

// Tags and their attributes.
internal partial record struct MarkupState
{
    private static readonly SearchValues<char> UnquotedEnds = SearchValues.Create(" \t\n\r\f>");

    /// <summary>The quote around the current attribute value, or NUL.</summary>
    public char Quote;

    private Element _element;
    private AttributeKind _attribute;
    private bool _isEndTag;
    private bool _nameHasData;
    private bool _isSuspect;

    /// <summary>The first brace in the names of a nested document's current tag, or NUL.</summary>
    private char _firstBrace;

    // Null until the attribute is seen: of two attributes with one name, the first counts.
    private Language? _scriptLanguage;
    private bool? _isRefresh;

    /// <summary>The value being written is read by the tracker itself, as a script's <c>type</c> is.</summary>
    public readonly bool IsCollecting => _attribute >= AttributeKind.ScriptType;

    public readonly bool IsInBinding => _attribute is AttributeKind.Binding or AttributeKind.Directive;

    public readonly bool IsInDirective => _attribute == AttributeKind.Directive;

    /// <summary>The tag closes a brace that it did not open, so its <c>&lt;</c> may be an operator in a template's code.</summary>
    public readonly bool HasStrayBrace => FirstBrace == '}';

    private readonly char FirstBrace => _firstBrace == '\0' && _name.Span.IndexOfAny('{', '}') is >= 0 and var index ? _name.Span[index] : _firstBrace;

    private int ReadTag(char c, ref Scan scan)
    {
        switch (Mode)
        {
            case MarkupMode.TagOpen or MarkupMode.EndTagOpen:
                return OpenTag(c, ref scan);
            case MarkupMode.BeforeValue when c is '"' or '\'':
                (Mode, Quote) = (MarkupMode.Value, c);
                return 1;
            case MarkupMode.BeforeValue when !Characters.IsSpace(c):
                Mode = MarkupMode.Value;
                return 0;
            case MarkupMode.AfterAttributeName when c == '=':
                BeginValue(scan.Depth);
                return 1;
            case var _ when Characters.IsSpace(c):
                Mode = Mode == MarkupMode.SelfClosing ? MarkupMode.BeforeAttribute : Mode;
                return 1;
            case MarkupMode.AfterAttributeName:
                EndAttribute(ref scan);
                return 0;
            case var _ when c == '>':
                EndTag(selfClosing: Mode == MarkupMode.SelfClosing, scan.Depth);
                return 1;
            case var _ when c == '/':
                Mode = MarkupMode.SelfClosing;
                return 1;
            default:
                Mode = MarkupMode.AttributeName;
                _name.AppendLower(c);
                _nameHasData = scan.IsData;
                return 1;
        }
    }

    private int OpenTag(char c, ref Scan scan)
    {
        var isEnd = Mode == MarkupMode.EndTagOpen;
        if (char.IsAsciiLetter(c) || (Dialect != Dialect.Html && c is '_' or > '\x7F'))
        {
            (Mode, _isEndTag, Content) = (MarkupMode.TagName, isEnd, default);
            return 0;
        }

        Mode = c switch
        {
            _ when isEnd => MarkupMode.BogusComment,
            '/' => MarkupMode.EndTagOpen,
            '!' => MarkupMode.Declaration,
            '?' => MarkupMode.BogusComment,
            _ => MarkupMode.Text,
        };
        if (Mode == MarkupMode.Text)
        {
            Content.Read("<", ref scan);
        }

        return Mode is MarkupMode.EndTagOpen or MarkupMode.Declaration ? 1 : 0;
    }

    private int ReadName(scoped ReadOnlySpan<char> text, ref Scan scan)
    {
        var isTag = Mode == MarkupMode.TagName;
        var length = 0;
        foreach (var c in text)
        {
            if (c <= '>' && (Characters.IsSpace(c) || c is '/' or '>' || (c == '=' && !isTag)))
            {
                break;
            }

            _name.AppendLower(c);
            length++;
        }

        _nameHasData |= scan.IsData && length > 0;
        if (length < text.Length)
        {
            _firstBrace = scan.Depth > 0 ? FirstBrace : '\0';
            var isHarmless = isTag ? EndTagName() : EndAttributeName(scan.Rules);
            scan.Refused |= _nameHasData && !isHarmless;
            _nameHasData = false;
            _name.Clear();
        }

        return length;
    }

    private bool EndTagName()
    {
        var name = Dialect == Dialect.Html ? _name.Span : _name.Span[(_name.Span.LastIndexOf(':') + 1)..];
        (Mode, _element) = (MarkupMode.BeforeAttribute, Elements.Find(name));
        if (Dialect == Dialect.Xml && (_element is Element.Svg or Element.Html || (_element == Element.Script && name.Length < _name.Length)))
        {
            Dialect = Dialect.ActiveXml;
        }

        return !_nameHasData || Dialect == Dialect.Xml || Elements.IsHarmless(name, _element);
    }

    private bool EndAttributeName(PlaceRules rules)
    {
        var name = _name.Span;
        Mode = MarkupMode.AfterAttributeName;
        _attribute = Dialect == Dialect.Xml && name is not ("href" or "src" or "xlink:href") ? AttributeKind.Text : Attributes.Find(name, _element);
        if (_attribute is AttributeKind.Text or AttributeKind.Directive && rules.KindOfAttribute(name) is not AttributeKind.Text and var listed)
        {
            _attribute = listed;
        }

        _element = _element == Element.Font && name is "color" or "face" or "size" ? Element.Breakout : _element;
        return _attribute == AttributeKind.Text;
    }

    private void BeginValue(int depth)
    {
        Mode = MarkupMode.BeforeValue;
        if (_attribute == AttributeKind.Text)
        {
            return;
        }

        Content = _attribute switch
        {
            AttributeKind.Link => ContentState.Of(UrlKind.Link),
            AttributeKind.Image => ContentState.Of(UrlKind.Image),
            AttributeKind.ScriptSource => ContentState.Of(UrlKind.Code),
            AttributeKind.ImageSet => ContentState.Of(UrlKind.ImageSet),
            AttributeKind.Animation => ContentState.Of(UrlKind.Animation),
            AttributeKind.Script or AttributeKind.Binding or AttributeKind.Directive => ContentState.Of(Language.Script),
            AttributeKind.Json => ContentState.Of(Language.JsonAttribute),
            AttributeKind.Trigger => ContentState.Of(Language.Trigger),
            AttributeKind.Style => new() { Language = Language.Style, Style = StyleState.Declarations },
            AttributeKind.Document => Inner(Language.Html, depth),
            AttributeKind.MetaContent when _isRefresh != false => new() { Language = Language.Refresh, Refresh = new() { IsCertain = _isRefresh == true } },
            _ => default,
        };
    }

    private static ContentState Inner(Language language, int depth) =>
        ContentState.Of(language == Language.Html && depth >= NestedDocument.DepthLimit ? Language.Unknown : language);

    private int ReadValue(scoped ReadOnlySpan<char> text, ref Scan scan)
    {
        var end = Quote != '\0' ? text.IndexOf(Quote) : text.IndexOfAny(UnquotedEnds);
        if (_attribute != AttributeKind.Text)
        {
            Decode(end < 0 ? text : text[..end], ends: end >= 0, ref scan);
        }

        if (end < 0)
        {
            return text.Length;
        }

        var read = Quote == '\0' ? end : end + 1;
        EndAttribute(ref scan);
        return read;
    }

    private void Collect(scoped ReadOnlySpan<char> text)
    {
        foreach (var c in text)
        {
            if (!Characters.IsSpace(c) && _name.Span is not [.., ';'])
            {
                _name.AppendLower(c);
            }
        }
    }

    private void EndAttribute(ref Scan scan)
    {
        (Mode, Quote) = (MarkupMode.BeforeAttribute, '\0');
        switch (_attribute)
        {
            case AttributeKind.Text:
                return;
            case AttributeKind.ScriptType:
                _scriptLanguage ??= Elements.ScriptLanguage(_name.Span.TrimEnd(';'));
                break;
            case AttributeKind.HttpEquiv:
                _isRefresh ??= _name.Span is "refresh";
                scan.Confirmed |= _isSuspect && _isRefresh.Value;
                _isSuspect = false;
                break;
            case AttributeKind.AnnotationEncoding when _name.Span is "text/html" or "application/xhtml+xml":
                _element = Element.HtmlAnnotation;
                break;
        }

        (_attribute, Content) = (AttributeKind.Text, default);
        _name.Clear();
    }
}
