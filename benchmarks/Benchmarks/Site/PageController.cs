using Microsoft.AspNetCore.Mvc;

namespace Benchmarks;

public sealed class PageController : Controller
{
    [HttpGet("page/{index}")]
    public IActionResult Show(int index)
    {
        var page = Scenario.Pages[index];
        ViewData["Title"] = page.Title;
        return View(page.View, page.Model);
    }

    [HttpGet("json")]
    public IActionResult Data() => Ok(new ArraySegment<Row>(Scenario.Table, 0, 12));
}
