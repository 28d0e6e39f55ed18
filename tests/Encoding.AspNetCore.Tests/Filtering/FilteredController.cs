using System.Text;
using FieldEncoding;
using FieldEncoding.AspNetCore;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Mvc.ViewComponents;
using Microsoft.AspNetCore.OutputCaching;
using static FilterTests.FilterSite;

namespace FilterTests;

[Microsoft.AspNetCore.Mvc.Route("filtered/[action]")]
public sealed class FilteredController : Controller
{
    public IActionResult Plain() => Content(Text, Html);

    public IResult MinimalText() => Results.Text(Text, Html);

    [EncodeAs("raw")]
    public IActionResult RawAction() => Content(Text, Html);

    public IActionResult RawValue() => this.Content(EncodedValue.Raw(Text), "text/html");

    public IActionResult HtmlValue() => this.Content(Text.EncodeAsHtml(), "text/html");

    public IActionResult NoneValue() => this.Content(Text.EncodeAsNone(), "text/html");

    public IActionResult Download() => File(Encoding.UTF8.GetBytes(Text), Html);

    public IResult MinimalFile() => Results.Bytes(Encoding.UTF8.GetBytes(Text), Html);

    public IActionResult Component() => ViewComponent(typeof(FilteredViewComponent));

    [OutputCache]
    public IActionResult Channels() => View("/Filtering/Channels.cshtml", Text);

    [EncodeAs("raw")]
    public IActionResult RawChannels() => View("/Filtering/Channels.cshtml", Text);

    public IActionResult Broken() => View("/Filtering/Channels.cshtml", "throw");

    public async Task<IActionResult> AfterView()
    {
        var original = Response.Body;
        Response.Body = Stream.Null;
        await Channels().ExecuteResultAsync(ControllerContext);
        Response.Body = original;
        return Plain();
    }
}

public sealed class FilteredViewComponent : ViewComponent
{
    public IViewComponentResult Invoke() => new HtmlContentViewComponentResult(EncodedValue.Raw(Text));
}

public sealed class FilteredHandlersModel : PageModel
{
    public IActionResult OnGet() => Content(Text, Html);

    [EncodeAs("raw")]
    public IActionResult OnGetRaw() => Content(Text, Html);
}

[Microsoft.AspNetCore.Components.Route("/filtered/razor")]
public sealed class FilteredComponent : ComponentBase
{
    protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddMarkupContent(0, Text);
}
