using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Shop;

/// <summary>The page for a refusal, a missing row or a form that has expired.</summary>
[AllowAnonymous]
public class StatusController : Controller
{
    public IActionResult Show()
    {
        // Not a bound parameter: binding reads the posted form, which may be the very thing that was refused.
        Response.StatusCode = int.TryParse(RouteData.Values["id"] as string, out var status) && status is >= 400 and < 600 ? status : 404;
        return View(Response.StatusCode);
    }
}
