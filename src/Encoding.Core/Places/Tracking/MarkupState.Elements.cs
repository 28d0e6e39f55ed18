namespace FieldEncoding.Tracking;

// The little of tree construction that steers the tokenizer: which elements hold raw text, and where SVG and MathML
// begin and end (13.2.6.5). Only the elements that switch between those and HTML are kept on the stack.
internal partial record struct MarkupState
{
    private Nesting _foreign;

    /// <summary>The open SVG or XML <c>script</c> or <c>style</c>, whose text is parsed as markup first.</summary>
    private Element _code;

    /// <summary>How many elements are open inside <see cref="_code"/>.</summary>
    private int _codeChildren;

    /// <summary>Start tags are read as SVG, MathML or XML.</summary>
    public readonly bool IsForeign => Dialect != Dialect.Html || IsTooDeep || Innermost is Element.Svg or Element.Math;

    /// <summary>Too deep to follow, or in a tag inside SVG code, which is plain code if the SVG has in fact ended.</summary>
    public readonly bool IsLost => IsTooDeep || (_code != Element.Other && Mode is not (MarkupMode.Text or MarkupMode.TagOpen or MarkupMode.Cdata));

    private readonly bool IsTooDeep => _foreign.IsTooDeep;

    private readonly Element Innermost => _foreign.Top == 0 ? Element.Other : Element.Animation + (byte)_foreign.Top;

    private void EndTag(bool selfClosing, int depth)
    {
        var (element, isEndTag, language) = (_element, _isEndTag, _scriptLanguage ?? Language.Script);
        (Mode, _element, _isEndTag, _scriptLanguage, _isRefresh, _isSuspect) = (MarkupMode.Text, Element.Other, false, null, null, false);
        _firstBrace = '\0';
        language = element == Element.Script ? language : element == Element.Style ? Language.Style : Language.Text;

        if (_code != Element.Other && StaysInCode(element, isEndTag, selfClosing))
        {
            // Text inside a child element is not part of the code, so the code can no longer be followed.
            Content = ContentState.Of(Language.Unknown);
            return;
        }

        (_code, _codeChildren) = (Element.Other, 0);
        if (_foreign.Depth > 0 && element is >= Element.Breakout and <= Element.Container && (isEndTag || element != Element.Container))
        {
            while (IsForeign)
            {
                _foreign.Pop();
            }
        }

        if (isEndTag)
        {
            CloseElement(element);
        }
        else if (!IsForeign)
        {
            OpenHtmlElement(element, selfClosing, language, depth);
        }
        else if (!selfClosing)
        {
            OpenForeignElement(element, language, depth);
        }
    }

    /// <summary>Only children that could take the code's end tag for their own are counted.</summary>
    private bool StaysInCode(Element element, bool isEndTag, bool selfClosing)
    {
        if (element == _code || element == (Innermost == Element.Math ? Element.Math : Element.Svg))
        {
            _codeChildren += isEndTag ? -1 : selfClosing ? 0 : 1;
        }

        return _codeChildren >= 0;
    }

    private void OpenHtmlElement(Element element, bool selfClosing, Language language, int depth)
    {
        DropsNewline = element is Element.Pre or Element.Textarea;
        if (element >= Element.Script)
        {
            (Mode, _element, Content) = (MarkupMode.RawText, element, Inner(language, depth));
        }
        else if (element is Element.Svg or Element.Math && !selfClosing)
        {
            Push(element);
        }
    }

    private void OpenForeignElement(Element element, Language language, int depth)
    {
        if (language != Language.Text && (Dialect == Dialect.ActiveXml || Innermost == Element.Svg))
        {
            (_code, Content) = (element, Inner(language, depth));
        }
        else if (language != Language.Text && Innermost == Element.Math)
        {
            // MathML has no such elements, so it is likely that an end tag has closed it unnoticed.
            (_code, Content) = (element, ContentState.Of(Language.Unknown));
        }
        else if (Dialect == Dialect.Html && (Innermost, element) is (_, Element.Svg)
            or (Element.Svg, Element.ForeignObject or Element.Desc or Element.Title)
            or (Element.Math, Element.Math or Element.MathText or Element.HtmlAnnotation))
        {
            Push(OnStack(element));
        }
    }

    private void CloseElement(Element element)
    {
        if (_foreign.Depth == 0)
        {
            return;
        }

        if (element == Element.Svg && Innermost is Element.ForeignObject or Element.Desc)
        {
            _foreign.Pop();
        }

        if (IsTooDeep ? element == Element.Svg : OnStack(element) == Innermost)
        {
            _foreign.Pop();
        }
    }

    private static Element OnStack(Element element) => element switch
    {
        Element.Title => Element.Desc,
        Element.HtmlAnnotation => Element.Annotation,
        _ => element,
    };

    private void Push(Element element) => _foreign.Push(element - Element.Animation);
}
