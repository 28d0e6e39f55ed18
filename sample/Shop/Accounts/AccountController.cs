using Fields.Mvc;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;

namespace Shop.Accounts;

[AllowAnonymous, AutoValidateAntiforgeryToken]
public class AccountController(SignInManager<IdentityUser> sessions, FieldWords words) : Controller
{
    [HttpGet]
    public IActionResult Login() => View(new Credentials());

    [HttpPost]
    public async Task<IActionResult> Login(Credentials credentials, string? returnUrl)
    {
        if (!ModelState.IsValid)
        {
            return View(credentials);
        }

        var result = await sessions.PasswordSignInAsync(credentials.Name.Trim(), credentials.Password, isPersistent: false, lockoutOnFailure: true);
        if (result.Succeeded)
        {
            return this.Back(returnUrl);
        }

        // One message for both, since only an account that exists can be locked.
        ModelState.AddModelError("", words.Get("account.refused", "The name or password is wrong, or the account is locked for five minutes."));
        return View(credentials);
    }

    [HttpPost]
    public async Task<IActionResult> Logout()
    {
        await sessions.SignOutAsync();
        return RedirectToAction(nameof(Login));
    }
}
