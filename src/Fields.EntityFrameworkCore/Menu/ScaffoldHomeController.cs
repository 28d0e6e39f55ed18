using Microsoft.AspNetCore.Mvc;

namespace Fields.EntityFrameworkCore;

/// <summary>
/// The home page of a back office: <c>public class HomeController : ScaffoldHomeController;</c>. With one, the default layout has a menu.
/// It shows each user only what they may open.
/// </summary>
public abstract class ScaffoldHomeController : Controller
{
    /// <summary>Shows the lists in their groups. A visitor who is not signed in, and may open none, is asked to sign in.</summary>
    [AcceptVerbs("GET", "HEAD")]
    public virtual async Task<IActionResult> Index()
    {
        var menu = ScaffoldMenu.For(HttpContext);
        if (await menu.GroupsAsync() is [] && User.Identity?.IsAuthenticated != true && await PermissionFilter.RefusalAsync(HttpContext) is ChallengeResult signIn)
        {
            return signIn;
        }

        Response.Headers.CacheControl = "no-cache, no-store";
        return View("/Views/Scaffold/Home.cshtml", menu);
    }
}
