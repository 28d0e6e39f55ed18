using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace Fields.Mvc.Tests.Limits;

/// <summary>The server enforces what the browser would, and so a person can see every mistake at once.</summary>
public class LimitTests(FieldsSite site)
{
    public enum Sizes
    {
        Small = 1,
        Large,
    }

    [Theory]
    [InlineData("Born=1900-01-01", null)]
    [InlineData("Born=0202-01-01", "Enter 1/1/1900 or later.")]
    [InlineData("Born=2101-01-01", "Enter 12/31/2100 or earlier.")]
    [InlineData("Count=0", "Enter 2 or more.")]
    [InlineData("Count=10", "Enter 8 or less.")]
    [InlineData("Count=5", "Use steps of 2.")]
    [InlineData("Count=", null)]
    [InlineData("Opens=07:59", "Enter 08:00 or later.")]
    [InlineData("Code=", "The Code field is required.")]
    [InlineData("Code=A", "Use at least 2 characters.")]
    [InlineData("Code=ABCDE", "Use at most 4 characters.")]
    [InlineData("Code=Ab", "The value is not valid.")]
    [InlineData("Agreed=false", "The Agreed field is required.")]
    [InlineData("Email=nobody", "Enter an email address, such as name@example.com.")]
    [InlineData("Site=/relative", "Enter a whole web address, such as https://example.com.")]
    [InlineData("Price=1.239", "Use at most 2 decimal places.")]
    [InlineData("Price=1000", "Use at most 3 digits before the decimal separator.")]
    [InlineData("Ranged=2", "Enter 3 or more.")]
    [InlineData("Ranged=0", "From one to nine, please.")]
    public async Task A_limit_of_a_control_is_a_limit_of_the_server(string change, string? message)
    {
        var visit = new Visit(new Limited(), "/Validation/Limits.cshtml");
        await site.ResubmitAsync(visit, await site.GetAsync(visit), change);
        Assert.Equal(message is null ? [] : [$"{change.Split('=')[0]}: {message}"], visit.Refused);
    }

    [Fact]
    public async Task A_client_cannot_have_the_server_run_a_pattern_of_its_own()
    {
        var visit = new Visit(new Limited());
        await site.PostAsync(visit, "Code=abc", "__Limits=pattern|[0-9]+|Code", "__Limits=min|x|Code|", "__Limits=step|0 x|Code");
        Assert.Empty(visit.Refused);
    }

    [Fact]
    public async Task Six_mistakes_give_six_messages_and_the_summary()
    {
        await using var tab = await Tab.OpenAsync(site, new(new Limited { Size = 0 }, "/Validation/Limits.cshtml"));
        await tab.Named("Born").FillAsync("0202-01-01");
        await tab.Named("Code").FillAsync("");
        await tab.Named("Agreed").UncheckAsync();
        await tab.Named("Email").FillAsync("nobody");
        await tab.Named("Ranged").FillAsync("10");
        await tab.PressAsync("Save");
        await tab.Page.Locator("[role=alert]").WaitForAsync();

        Assert.Equal(6, await tab.Page.Locator("[role=alert] a").CountAsync());
        Assert.Equal(6, await tab.Page.Locator(".fields-errors > div").CountAsync());
        Assert.Equal("0202-01-01", await tab.Named("Born").InputValueAsync());
    }

    [Theory]
    [InlineData("own", "Delete")]
    [InlineData("Count", "e")]
    [InlineData("Born", "Delete")]
    public async Task The_browser_still_stops_what_the_server_would_not_notice(string name, string key)
    {
        await using var tab = await Tab.OpenAsync(site, new(new Limited(), "/Validation/Limits.cshtml"));
        await tab.Named(name).FocusAsync();
        await tab.Page.Keyboard.PressAsync(key);
        await tab.Page.EvaluateAsync("window.addEventListener('submit', event => window.last = event, { capture: true })");
        await tab.PressAsync("Save");

        Assert.Equal([name, "true"], await tab.Page.EvaluateAsync<string[]>("[document.activeElement.name, String(window.last.defaultPrevented)]"));
    }

    [Fact]
    public async Task A_form_of_BeginForm_goes_to_the_server_too_unless_that_would_lose_a_file()
    {
        var visit = new Visit(new Themes.Booking { Customer = "" }, "/Validation/BeginForm.cshtml");
        await using var tab = await Tab.OpenAsync(site, visit);
        await tab.Named("Photo").SetInputFilesAsync(new Microsoft.Playwright.FilePayload { Name = "a.png", MimeType = "image/png", Buffer = [1] });
        await tab.PressAsync("Save");
        Assert.Equal("Customer", await tab.Page.EvaluateAsync<string>("document.activeElement.name"));

        await tab.Named("Photo").SetInputFilesAsync(Array.Empty<string>());
        await tab.SubmitAsync(isValid: false);
        Assert.Equal(["Customer: The Customer field is required."], visit.Refused);
    }

    [Fact]
    public async Task A_form_with_no_summary_keeps_the_browsers_validation()
    {
        await using var tab = await Tab.OpenAsync(site, new(Everything.Awkward(), "/Widgets/TwoForms.cshtml"));
        Assert.False(await tab.Page.EvaluateAsync<bool>("document.forms[0].noValidate"));
    }

    public sealed class Limited
    {
        public DateOnly? Born { get; set; } = new(1990, 1, 1);

        public int? Count { get; set; } = 4;

        public TimeOnly Opens { get; set; } = new(9, 0);

        public string? Code { get; set; } = "AB";

        public bool Agreed { get; set; } = true;

        [DataType(DataType.EmailAddress)]
        public string? Email { get; set; }

        public Uri? Site { get; set; }

        [Precision(5, 2)]
        public decimal Price { get; set; }

        [Range(1, 9, ErrorMessage = "From one to nine, please.")]
        public int Ranged { get; set; } = 5;

        public Sizes Size { get; set; } = Sizes.Small;
    }
}
