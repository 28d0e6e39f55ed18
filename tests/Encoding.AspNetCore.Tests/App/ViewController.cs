using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace FieldEncoding.AspNetCore.Tests;

/// <summary>Renders any view by name, with the query's <c>x</c> as its model.</summary>
public sealed class ViewController : Controller
{
    public static ViewResult Named(Controller controller, string view)
    {
        var result = controller.View($"/Views/{view}.cshtml", controller.Request.Query["x"].ToString());
        result.ContentType = controller.Request.Query["type"];
        return result;
    }

    public static async Task<string> RenderAsync(HttpContext context, string view, string model)
    {
        var found = context.RequestServices.GetRequiredService<IRazorViewEngine>().GetView(null, $"/Views/{view}.cshtml", isMainPage: true).View!;
        var data = new ViewDataDictionary(new EmptyModelMetadataProvider(), new()) { Model = model };
        var temp = new TempDataDictionary(context, context.RequestServices.GetRequiredService<ITempDataProvider>());
        using var text = new StringWriter();
        await found.RenderAsync(new ViewContext(new ActionContext(context, new RouteData(), new ActionDescriptor()), found, data, temp, text, new()));
        return text.ToString();
    }

    [HttpGet("view/{**view}")]
    [HttpHead("view/{**view}")]
    public IActionResult Show(string view) => Named(this, view);

    [HttpGet("view-component")]
    [EncodeAs("six")]
    public IActionResult Component(string x) => ViewComponent("Value", new { x });

    [HttpGet("view-component/elsewhere")]
    [EncodeAs("six")]
    public IActionResult Elsewhere(string x) => ViewComponent("Elsewhere", new { x });

    [HttpGet("html-strings/{**view}")]
    [ScriptStrings(ScriptStrings.Html)]
    public IActionResult HtmlStrings(string view) => Named(this, view);

    [HttpGet("mailing-component")]
    public IActionResult Mailing(string x) => ViewComponent("Mailing", new { x });
}

[Route("rules")]
[EncodeAs("controller")]
public sealed class RulesController : Controller
{
    [HttpGet("action/{**view}")]
    [EncodeAs("six")]
    public IActionResult Action(string view) => ViewController.Named(this, view);

    [HttpGet("controller/{**view}")]
    public IActionResult Inherit(string view) => ViewController.Named(this, view);

    [HttpGet("partial/{**view}")]
    public IActionResult Partial(string view) => PartialView($"/Views/{view}.cshtml", "x");

    [HttpGet("string/{**view}")]
    public async Task<IActionResult> Text(string view) => Content(await ViewController.RenderAsync(HttpContext, view, "x"));
}

[Area("Admin")]
[Route("admin")]
public sealed class AdminController : Controller
{
    [HttpGet("plain/{**view}")]
    public IActionResult Plain(string view) => ViewController.Named(this, view);

    [HttpGet("marked/{**view}")]
    [EncodeAs("six")]
    public IActionResult Marked(string view) => ViewController.Named(this, view);
}

public sealed class ValueViewComponent : ViewComponent
{
    public IViewComponentResult Invoke(string x) => View("/Views/Carried/Components/Value.cshtml", x);
}

public sealed class ElsewhereViewComponent : ViewComponent
{
    public IViewComponentResult Invoke(string x) => View("/Views/Rules/Value.cshtml", x);
}

public sealed class MailingViewComponent : ViewComponent
{
    public async Task<IViewComponentResult> InvokeAsync(string x) =>
        View("/Views/Rendering/_Link.cshtml", await ViewController.RenderAsync(HttpContext, "Types/Plain", x));
}
