namespace Fields.Mvc.Tests.Validation;

/// <summary>The client validation that comes with the project templates.</summary>
public class JQueryValidationTests(FieldsSite site)
{
    private const string Messages = "() => { const check = $('form').validate(); check.form(); return check.errorList.map(e => `${e.element.name}: ${e.message}`); }";

    [Theory]
    [InlineData("en-US")]
    [InlineData("de-DE")]
    public async Task It_accepts_an_untouched_form(string culture)
    {
        await using var tab = await Tab.OpenAsync(site, new(Everything.Awkward()) { Culture = culture, HasJQuery = true });
        Assert.Empty(await tab.Page.EvaluateAsync<string[]>(Messages));
    }

    [Fact]
    public async Task It_checks_added_rows_with_the_servers_messages()
    {
        await using var tab = await Tab.OpenAsync(site, new(Order.Sample()) { HasJQuery = true });
        await tab.PressAsync("Add to Lines");
        await tab.Named("Lines[3].Quantity").FillAsync("100");
        await tab.Named("Lines[3].Price").FillAsync("1.5");

        Assert.Equal(
            ["Lines[3].Product: The Product field is required.", "Lines[3].Quantity: The field Quantity must be between 1 and 99."],
            await tab.Page.EvaluateAsync<string[]>(Messages));
        Assert.Equal("The Product field is required.", await tab.Page.Locator("[data-valmsg-for='Lines[3].Product']").InnerTextAsync());
    }
}
