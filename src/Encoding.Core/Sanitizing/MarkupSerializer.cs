using System.Text;
using AngleSharp;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;

namespace FieldEncoding;

/// <summary>Walks a sanitized tree for a formatter. AngleSharp's own walk searches for each next sibling, which is quadratic.</summary>
internal static class MarkupSerializer
{
    public static string ChildrenOf(INode parent, IMarkupFormatter formatter)
    {
        var html = new StringBuilder();
        AppendChildren(parent, formatter, html);
        return html.ToString();
    }

    private static void AppendChildren(INode parent, IMarkupFormatter formatter, StringBuilder html)
    {
        foreach (var node in parent.ChildNodes)
        {
            if (node is IText text)
            {
                html.Append(parent.Flags.HasFlag(NodeFlags.LiteralText) ? formatter.LiteralText(text) : formatter.Text(text));
            }
            else if (node is IElement element)
            {
                AppendElement(element, formatter, html);
            }
        }
    }

    private static void AppendElement(IElement element, IMarkupFormatter formatter, StringBuilder html)
    {
        var isVoid = element.Flags.HasFlag(NodeFlags.SelfClosing);
        html.Append(formatter.OpenTag(element, isVoid));

        // A parser drops the first newline in <pre> and its kin.
        if (element.Flags.HasFlag(NodeFlags.LineTolerance) && element.FirstChild is IText { Data: ['\n', ..] })
        {
            html.Append('\n');
        }

        AppendChildren(element is IHtmlTemplateElement template ? template.Content : element, formatter, html);
        html.Append(formatter.CloseTag(element, isVoid));
    }
}
