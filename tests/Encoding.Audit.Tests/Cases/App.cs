using System.Net;
using System.Text.Encodings.Web;
using System.Text.Json;
using FieldEncoding.AspNetCore;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FieldEncoding.Audit.Tests;

/// <summary>The model of every case.</summary>
public sealed class Item
{
    public static JsonSerializerOptions Relaxed { get; } = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public string Text { get; set; } = "word";

    public string Code { get; set; } = "";

    public string Codec { get; set; } = "auto";

    public string Empty { get; set; } = "_Empty";

    public int Number { get; set; } = 2;

    public bool Flag { get; set; } = true;

    public Guid Id { get; set; }

    public DateTime Day { get; set; }

    public List<int> Ids { get; } = [1, 2];

    public List<string> Names { get; } = ["one", "two"];

    public string Slashed => Text.Replace("'", "\\'");

    public string Escaped => WebUtility.HtmlEncode(Text);

    public static IHtmlContent Shrink(Func<object?, IHtmlContent> template) => template(null);

    public void Read(out string text) => text = Text;
}

public sealed record Link(string Back)
{
    public static string Part(string? text) => text is null ? "" : Uri.EscapeDataString(text);
}

public sealed class CasesController : Controller
{
    [HttpGet("case/{**path}")]
    public IActionResult Show(string path = "", string text = "word")
    {
        var back = WebUtility.UrlEncode(path);
        ViewBag.Back = back;
        TempData["Term"] = path.Replace(" ", "+");
        ViewBag.Text = "word";
        ViewBag.Item = new Item();
        return View("/" + path, new Item { Text = text, Code = Uri.EscapeDataString(path) });
    }
}

public sealed class LetterController : Controller
{
    [HttpGet("letter/raw")]
    [EncodeAs("none")]
    public IActionResult Raw() => View(new Item());

    [HttpGet("letter/styles")]
    public IActionResult Sheet()
    {
        var result = View("Styles", new Item());
        result.ContentType = "text/css";
        return result;
    }
}

public sealed class BadgeViewComponent : ViewComponent
{
    public IViewComponentResult Invoke(Item item) => View("Small", item);
}

[HtmlTargetElement("inline-script")]
public sealed class InlineScriptTagHelper : TagHelper
{
    public override void Process(TagHelperContext context, TagHelperOutput output) => output.TagName = "script";
}

public sealed class NoteTagHelper : TagHelper
{
    public string Text { get; set; } = "";

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.Content.SetHtmlContent(Text); //= FE101
        output.Content.AppendHtml($"<b>{Text}</b>"); //= FE101
        output.Content.AppendHtml(new HtmlFormattableString(Text)); //= FE101
        output.Content.AppendFormat(System.Globalization.CultureInfo.InvariantCulture, $"<b>{Text}</b>"); //= FE101
        output.Content.AppendFormat(System.Globalization.CultureInfo.InvariantCulture, "<b>{0}</b>", Text);
        output.Attributes.SetAttribute("onclick", $"f('{Text}')"); //= FE103, a JavaScript or JSON string
        output.Content.AppendHtml($"<b>{HtmlEncoder.Default.Encode(Text)}</b>").Append(Text);
        output.Content.AppendHtml(new HtmlFormattableString("<b>{0}</b>", Text));
    }
}
