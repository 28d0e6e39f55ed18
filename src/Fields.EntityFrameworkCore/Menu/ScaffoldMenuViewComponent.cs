using Microsoft.AspNetCore.Mvc;

namespace Fields.EntityFrameworkCore;

/// <summary>The menu for a layout of your own: <c>&lt;vc:scaffold-menu /&gt;</c>. It draws <c>/Views/Scaffold/_Menu.cshtml</c>.</summary>
public sealed class ScaffoldMenuViewComponent : ViewComponent
{
    /// <summary>Draws the lists that the user may open.</summary>
    public IViewComponentResult Invoke() => View("/Views/Scaffold/_Menu.cshtml", ScaffoldMenu.For(HttpContext));
}
