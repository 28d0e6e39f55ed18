using System.Reflection;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;

namespace FieldEncoding.AspNetCore.Tests;

/// <summary>Identity UI's pages are compiled without the package, and run here inside a layout that is compiled with it.</summary>
public sealed class IdentityUiTests
{
    [Fact]
    public async Task The_login_page_works_inside_a_covered_layout_whatever_the_app_s_codecs()
    {
        const string Typed = "é\"><script>run()</script>";
        await using var site = await Site.StartAsync(
            builder => builder.Services.AddSingleton(DispatchProxy.Create<IUserStore<IdentityUser>, NoStore>()).AddDefaultIdentity<IdentityUser>(),
            "Codecs:Expression=none");
        await using var browser = await Browser.OpenAsync();
        await browser.GoAsync(site, "/Identity/Account/Login");
        await browser.Page.FillAsync("[name='Input.Email']", Typed);
        await browser.Page.EvaluateAsync("document.getElementById('account').noValidate = true");
        await browser.Page.ClickAsync("#login-submit");

        Assert.Contains("Password", await browser.Page.TextContentAsync(".field-validation-error[data-valmsg-for='Input.Password']"));
        Assert.Equal(Typed, await browser.Page.InputValueAsync("[name='Input.Email']"));
        await browser.AssertIntactAsync("Log in", places: 1);
    }

    /// <summary>A form that fails validation never reaches the store.</summary>
    public class NoStore : DispatchProxy
    {
        protected override object? Invoke(MethodInfo? targetMethod, object?[]? args) =>
            targetMethod?.Name == nameof(IDisposable.Dispose) ? null : throw new NotSupportedException();
    }
}
