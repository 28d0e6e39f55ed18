using System.Text;
using AngleSharp;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;

namespace FieldEncoding;

/// <summary>
/// Writes a sanitized tree, without the tags that are not allowed but with what they hold. AngleSharp's own walk searches
/// for each next sibling, and so does moving children out of an element, which is quadratic.
/// </summary>
/// <param name="formatter">Escapes the text and the attributes.</param>
/// <param name="allowedTags">The elements to write.</param>
/// <param name="withoutWords">Those of the others that take what they hold with them.</param>
internal sealed class MarkupSerializer(IMarkupFormatter formatter, ISet<string> allowedTags, string[] withoutWords)
{
    private readonly StringBuilder _html = new();

    /// <summary>A block's tag has been left out, and the words around it must not run together.</summary>
    private bool _wantsSpace;
    private bool _endsInWord;

    public bool HasLeftOutTags { get; private set; }

    public string ChildrenOf(INode parent)
    {
        AppendChildren(parent, isLiteral: false);
        return _html.ToString();
    }

    private void AppendChildren(INode parent, bool isLiteral)
    {
        foreach (var node in parent.ChildNodes)
        {
            if (node is IText { Length: > 0 } text)
            {
                Separate(startsWord: !char.IsWhiteSpace(text.Data[0]));
                _html.Append(isLiteral ? formatter.LiteralText(text) : formatter.Text(text));
                _endsInWord = !char.IsWhiteSpace(text.Data[^1]);
            }
            else if (node is IElement element && allowedTags.Contains(element.NodeName))
            {
                AppendElement(element);
            }
            else if (node is IElement unwanted)
            {
                var isBlock = unwanted.Flags.HasFlag(NodeFlags.Special);
                (HasLeftOutTags, _wantsSpace) = (true, _wantsSpace || isBlock);
                if (!withoutWords.Contains(unwanted.LocalName))
                {
                    AppendChildren(unwanted is IHtmlTemplateElement template ? template.Content : unwanted, isLiteral: false);
                }

                _wantsSpace |= isBlock;
            }
        }
    }

    private void AppendElement(IElement element)
    {
        var (isVoid, isBlock) = (element.Flags.HasFlag(NodeFlags.SelfClosing), element.Flags.HasFlag(NodeFlags.Special));
        Separate(startsWord: !isBlock);
        _html.Append(formatter.OpenTag(element, isVoid));

        // A parser drops the first newline in <pre> and its kin.
        if (element.Flags.HasFlag(NodeFlags.LineTolerance) && element.FirstChild is IText { Data: ['\n', ..] })
        {
            _html.Append('\n');
        }

        _endsInWord &= !isBlock;
        AppendChildren(element is IHtmlTemplateElement template ? template.Content : element, element.Flags.HasFlag(NodeFlags.LiteralText));
        _endsInWord &= !isBlock;
        _html.Append(formatter.CloseTag(element, isVoid));
    }

    private void Separate(bool startsWord)
    {
        if (_wantsSpace && _endsInWord && startsWord)
        {
            _html.Append(' ');
            _endsInWord = false;
        }

        _wantsSpace = false;
    }
}
