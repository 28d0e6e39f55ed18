using Microsoft.AspNetCore.Mvc;

namespace Benchmarks;

public sealed class PageController : Controller
{
    private static readonly Dictionary<string, (object Model, string BaselineView, string View)> Pages =
        Scenario.All.ToDictionary(page => page.Name, page => (page.Model, page.BaselineView + ".cshtml", page.View + ".cshtml"));

    [HttpGet("page/{name}/{baseline}")]
    public IActionResult Show(string name, bool baseline)
    {
        var page = Pages[name];
        ViewData["Title"] = name;
        return View(baseline ? page.BaselineView : page.View, page.Model);
    }
}
