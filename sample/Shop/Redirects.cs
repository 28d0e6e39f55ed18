using Microsoft.AspNetCore.Mvc;

namespace Shop;

public static class Redirects
{
    /// <summary>Goes to a page of this site, or home if the address is anything else or does not fit in a header.</summary>
    public static LocalRedirectResult Back(this ControllerBase controller, string? url) =>
        controller.LocalRedirect(controller.Url.IsLocalUrl(url) && System.Text.Ascii.IsValid(url) ? url : "~/");
}
