namespace FieldEncoding.Tracking;

internal enum UrlPart : byte
{
    /// <summary><c>href="</c></summary>
    Start,

    /// <summary><c>href="ab</c>, which may yet be a scheme or a path.</summary>
    Scheme,

    /// <summary><c>src="data:ima</c></summary>
    MediaType,

    /// <summary><c>href="~</c>, which Razor replaces with the app's root, and so often with nothing.</summary>
    Tilde,

    /// <summary><c>href="/</c>, where a second slash would name a host.</summary>
    Root,

    /// <summary><c>href="/a/</c></summary>
    Path,

    /// <summary><c>href="/a?</c> or <c>href="#</c></summary>
    Query,

    /// <summary><c>href="/a?b=</c></summary>
    Component,

    /// <summary><c>href="javascript:</c></summary>
    Script,

    /// <summary><c>src="data:text/html,</c></summary>
    ActiveData,

    /// <summary><c>srcset="a.png </c></summary>
    Descriptor,

    /// <summary>After the placeholder.</summary>
    Blocked,
}

internal enum UrlKind : byte
{
    Link,
    Image,

    /// <summary>The source of a script, where any <c>data:</c> is code.</summary>
    Code,

    /// <summary><c>srcset</c></summary>
    ImageSet,

    /// <summary>The values of an SVG animation, separated by semicolons, which may be given to an <c>href</c>.</summary>
    Animation,
}

/// <summary>Follows a URL far enough to judge its scheme and to tell its path from its query.</summary>
internal record struct UrlState
{
    public UrlKind Kind;
    public UrlPart Part;
    private Token _name;
    private bool _nameHasData;
    private bool _schemeHasData;
    private bool _afterComma;

    /// <summary>Data has begun something that later text can turn into a scheme.</summary>
    public readonly bool IsUndecided => _nameHasData;

    public readonly bool HoldsText => _name.Length > 0;

    private readonly bool IsImage => Kind is UrlKind.Image or UrlKind.ImageSet;

    /// <summary>Returns how much was read: everything, unless a <c>javascript:</c> URL's code begins.</summary>
    public int Read(ReadOnlySpan<char> text, ref Scan scan)
    {
        if (scan.Author == Author.Placeholder)
        {
            Enter(UrlPart.Blocked);
            return text.Length;
        }

        for (var i = 0; i < text.Length; i++)
        {
            if (Part == UrlPart.Script)
            {
                return i;
            }

            if (Part == UrlPart.Path && Kind < UrlKind.ImageSet)
            {
                var skipped = text[i..].IndexOfAny('?', '#');
                if (skipped < 0)
                {
                    break;
                }

                i += skipped;
            }

            if (Kind < UrlKind.ImageSet || !ReadSeparator(text[i]))
            {
                Read(text[i], ref scan);
            }
        }

        return text.Length;
    }

    private bool ReadSeparator(char c)
    {
        if (Kind == UrlKind.Animation)
        {
            if (c == ';')
            {
                Enter(UrlPart.Start);
            }

            return c == ';';
        }

        // A comma inside a candidate's URL is part of it, unless white space follows.
        if (c == ',' && Part is UrlPart.Start or UrlPart.Descriptor)
        {
            Enter(UrlPart.Start);
            return true;
        }

        var isSpace = Characters.IsSpace(c);
        if (isSpace && Part != UrlPart.Start)
        {
            Enter(_afterComma ? UrlPart.Start : UrlPart.Descriptor);
        }

        _afterComma = c == ',';
        return isSpace;
    }

    private void Read(char c, ref Scan scan)
    {
        // The URL parser drops these wherever they are, and all controls and spaces at the start.
        if (c is '\t' or '\n' or '\r' || (c <= ' ' && Part == UrlPart.Start))
        {
            return;
        }

        switch (Part)
        {
            case UrlPart.Start when char.IsAsciiLetter(c):
            case UrlPart.Scheme when char.IsAsciiLetterOrDigit(c) || c is '+' or '-' or '.':
                Part = UrlPart.Scheme;
                _name.AppendLower(c);
                _nameHasData |= scan.IsData;
                break;
            case UrlPart.Scheme when c == ':':
                EndScheme(ref scan);
                break;
            case UrlPart.MediaType:
                ReadMediaType(c, ref scan);
                break;
            case UrlPart.Start when c == '~':
                Part = UrlPart.Tilde;
                break;
            case UrlPart.Start or UrlPart.Tilde when c is '/' or '\\':
                Part = UrlPart.Root;
                break;
            case UrlPart.Start or UrlPart.Tilde or UrlPart.Scheme or UrlPart.Root or UrlPart.Path:
                Enter(c is '?' or '#' ? UrlPart.Query : UrlPart.Path);
                break;
            case UrlPart.Query when c == '=':
                Part = UrlPart.Component;
                break;
            case UrlPart.Component when c is '&' or '#':
                Part = UrlPart.Query;
                break;
        }
    }

    private void EndScheme(ref Scan scan)
    {
        var hasData = _nameHasData || scan.IsData;
        if (_name.Span is "data" && !scan.Rules.AllowsScheme("data"))
        {
            Enter(UrlPart.MediaType);
            _nameHasData = _schemeHasData = hasData;
        }
        else if (hasData && !scan.Rules.AllowsScheme(_name.Span) && !(IsImage && _name.Span is "cid"))
        {
            (scan.Refused, scan.Scheme) = (true, _name.ToString());
            Enter(UrlPart.Path);
        }
        else
        {
            Enter(_name.Span is "javascript" ? UrlPart.Script : UrlPart.Path);
        }
    }

    private void ReadMediaType(char c, ref Scan scan)
    {
        _nameHasData |= scan.IsData;
        if (c is not (';' or ','))
        {
            if (c != ' ')
            {
                _name.AppendLower(c);
            }

            return;
        }

        var type = _name.Span;
        var isActive = Kind == UrlKind.Code || type.EndsWith("script") || type is "text/css" || (!IsImage && (type.EndsWith("ml") || type.EndsWith("xsl")));

        // As an image, SVG runs no script and loads nothing.
        var isPicture = IsImage && (MediaTypes.IsRaster(type) || type is "image/svg+xml");
        if (_nameHasData && !isPicture && (_schemeHasData || isActive || !MediaTypes.IsPassive(type)))
        {
            (scan.Refused, scan.Scheme) = (true, _schemeHasData ? "data" : null);
        }

        Enter(isActive ? UrlPart.ActiveData : UrlPart.Path);
    }

    private void Enter(UrlPart part)
    {
        Part = part;
        _name.Clear();
        _nameHasData = _schemeHasData = false;
    }
}
