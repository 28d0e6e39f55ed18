namespace FieldEncoding.Tracking;

// Raw text ends at its element's end tag, whatever the language inside thinks. In a script, "<!--" and then "<script"
// make the next end tag count for nothing (13.2.5.15 to 13.2.5.31).
internal partial record struct MarkupState
{
    private ScriptEscape _escape;

    private enum ScriptEscape : byte
    {
        None,
        Escaped,
        DoubleEscaped,
    }

    /// <summary>In raw text: the next characters could complete a tag or a comment's opening.</summary>
    public readonly bool IsInRawTag => Mode == MarkupMode.RawText && _name.Length > 0;

    public readonly bool IsScriptEscaped => _escape != ScriptEscape.None;

    /// <summary>In raw text: the parser decodes character references.</summary>
    public readonly bool DecodesRawText => _element is Element.Title or Element.Textarea;

    private int ReadRawText(scoped ReadOnlySpan<char> text, ref Scan scan)
    {
        var end = FindRawEnd(text);
        Content.Read(end < 0 ? text : text[..end], ref scan);
        if (end < 0)
        {
            return text.Length;
        }

        (Mode, _element, _isEndTag, Content) = (MarkupMode.BeforeAttribute, Element.Other, true, default);
        (_escape, _closing) = (ScriptEscape.None, Closing.None);
        _name.Clear();
        return end;
    }

    /// <summary>The index of the character after the end tag's name, or -1.</summary>
    private int FindRawEnd(scoped ReadOnlySpan<char> text)
    {
        var endTag = Elements.EndTag(_element);
        for (var i = 0; i < text.Length; i++)
        {
            if (_name.Length == 0 && _escape == ScriptEscape.None)
            {
                var skipped = text[i..].IndexOf('<');
                if (skipped < 0)
                {
                    break;
                }

                i += skipped;
            }

            var c = text[i];
            if (_name.Length > 1 && (Characters.IsSpace(c) || c is '/' or '>'))
            {
                if (_name.Span.SequenceEqual(endTag))
                {
                    if (_escape != ScriptEscape.DoubleEscaped)
                    {
                        return i;
                    }

                    _escape = ScriptEscape.Escaped;
                }
                else if (_escape == ScriptEscape.Escaped && _name.Span is "<script")
                {
                    _escape = ScriptEscape.DoubleEscaped;
                }
            }

            ReadRawCharacter(c, endTag);
        }

        return -1;
    }

    private void ReadRawCharacter(char c, string endTag)
    {
        if (_escape != ScriptEscape.None)
        {
            _escape = c == '>' && _closing == Closing.Two ? ScriptEscape.None : _escape;
            _closing = c != '-' ? Closing.None : _closing == Closing.None ? Closing.One : Closing.Two;
        }

        if (c == '<')
        {
            _name.Clear();
        }
        else if (_name.Length == 0)
        {
            return;
        }

        _name.AppendLower(c);
        var seen = _name.Span;
        var opening = _element != Element.Script ? "" : _escape == ScriptEscape.None ? "<!--" : "<script";
        if (opening.Length > 0 && seen is "<!--")
        {
            (_escape, _closing) = (ScriptEscape.Escaped, Closing.Two);
            _name.Clear();
        }
        else if (!endTag.AsSpan().StartsWith(seen) && !opening.AsSpan().StartsWith(seen))
        {
            _name.Clear();
        }
    }
}
