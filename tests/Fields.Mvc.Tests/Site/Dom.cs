using System.Text.RegularExpressions;
using AngleSharp.Dom;

namespace Fields.Mvc.Tests.Site;

/// <summary>Short ways to read a parsed page.</summary>
public static partial class Dom
{
    public static IElement One(this IParentNode parent, string selector) => Assert.Single(parent.QuerySelectorAll(selector));

    public static IElement Control(this IParentNode parent, string name) => parent.One($"[name='{name}']:not([type=hidden])");

    public static string[] Texts(this IParentNode parent, string selector) => [.. parent.QuerySelectorAll(selector).Select(Words)];

    public static string[] Values(this IParentNode parent, string selector, string attribute) =>
        [.. parent.QuerySelectorAll(selector).Select(element => element.GetAttribute(attribute) ?? "")];

    /// <summary>The names of the controls that people see.</summary>
    public static string[] Names(this IParentNode parent) => parent.Values("[name]:is(input, select, textarea):not([type=hidden])", "name");

    /// <summary>The text, with each run of ordinary white space as one space.</summary>
    public static string Words(this IElement element) => Spaces().Replace(element.TextContent, " ").Trim(' ');

    [GeneratedRegex("[ \n]+")]
    private static partial Regex Spaces();
}
