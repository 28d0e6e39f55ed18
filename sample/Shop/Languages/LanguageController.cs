using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Localization;
using Microsoft.AspNetCore.Mvc;

namespace Shop.Languages;

[AllowAnonymous, AutoValidateAntiforgeryToken]
public class LanguageController : Controller
{
    /// <summary>The first is for a browser that asks for none of them.</summary>
    public static string[] Cultures => [.. Names.Keys];

    public static IReadOnlyDictionary<string, string> Names { get; } =
        new OrderedDictionary<string, string> { ["en"] = "English", ["de"] = "Deutsch", ["fr"] = "Français", ["ar"] = "العربية" };

    [HttpPost]
    public IActionResult Choose(string? culture, string? returnUrl)
    {
        if (!Names.ContainsKey(culture ?? ""))
        {
            return BadRequest();
        }

        Response.Cookies.Append(
            CookieRequestCultureProvider.DefaultCookieName,
            CookieRequestCultureProvider.MakeCookieValue(new(culture!)),
            new() { MaxAge = TimeSpan.FromDays(365), HttpOnly = true, SameSite = SameSiteMode.Lax });
        return this.Back(returnUrl);
    }
}
