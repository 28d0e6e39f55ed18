using Microsoft.AspNetCore.Mvc;

namespace Library.Areas.Admin;

[Area("Admin")]
public class OverviewController : Controller
{
    public IActionResult Index() => View();
}
