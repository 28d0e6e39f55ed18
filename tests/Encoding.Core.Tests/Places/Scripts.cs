using AngleSharp.Html.Parser;
using Jint;

namespace FieldEncoding.Tests.Places;

/// <summary>Runs what a page's script element holds.</summary>
internal static class Scripts
{
    public static string Render(string code, params object?[] values) => new Page().RenderScript(code, values);

    public static string RenderScript(this Page page, string code, params object?[] values) =>
        new HtmlParser().ParseDocument(page.Render($"<script>{code}</script>", values)).QuerySelector("script")!.TextContent;

    /// <summary>The value of the last statement, as text.</summary>
    public static string Run(string code)
    {
        using var engine = new Engine();
        return engine.Evaluate(code).ToString();
    }
}
