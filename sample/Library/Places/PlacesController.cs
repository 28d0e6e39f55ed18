using Microsoft.AspNetCore.Mvc;

namespace Library.Places;

public class PlacesController : Controller
{
    private const string Awkward = "O'Neil & \"Sons\" a < b 50% \\ ${x} день 😀";

    public IActionResult Index() => View(model: Request.Query["value"].FirstOrDefault() ?? Awkward);
}
