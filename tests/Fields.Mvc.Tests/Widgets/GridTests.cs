using Fields.Mvc.Tests.Themes;
using Microsoft.Playwright;

namespace Fields.Mvc.Tests.Widgets;

public class GridTests(FieldsSite site)
{
    [Theory]
    [InlineData("default")]
    [InlineData("bootstrap5")]
    [InlineData("tailwind")]
    public async Task Flat_rows_are_a_compact_table_that_stacks_on_a_phone(string theme)
    {
        await using var tab = await Tab.OpenAsync(site, new(new Booking()) { Theme = theme, Names = "guests" });
        await tab.PressAsync("Add to Guests");
        var row = tab.Page.GetByRole(AriaRole.Row, new() { Name = "Guests 3", Exact = true });
        var name = row.GetByRole(AriaRole.Textbox, new() { Name = "Name", Exact = true });
        var age = row.GetByRole(AriaRole.Spinbutton, new() { Name = "Age", Exact = true });

        await tab.Page.SetViewportSizeAsync(900, 800);
        Assert.InRange((await row.BoundingBoxAsync())!.Height, 30, 60);
        Assert.Equal((await name.BoundingBoxAsync())!.Y, (await age.BoundingBoxAsync())!.Y);
        Assert.Equal(["Name*", "Age*", "Vegan"], await tab.Page.Locator("th:visible").AllInnerTextsAsync());

        await tab.Page.SetViewportSizeAsync(360, 800);
        Assert.Equal((await name.BoundingBoxAsync())!.X, (await age.BoundingBoxAsync())!.X);
        Assert.Empty(await tab.Page.Locator("th:visible").AllInnerTextsAsync());
        Assert.True((await row.Locator("label").First.BoundingBoxAsync())!.Width > 20);
    }

    [Fact]
    public async Task Rows_of_a_table_are_added_removed_refused_and_saved_with_their_ids()
    {
        var visit = new Visit(new Booking()) { Names = "guests" };
        await using var tab = await Tab.OpenAsync(site, visit);
        await tab.PressAsync("Remove Guests 1");
        await tab.PressAsync("Add to Guests");
        await tab.Page.Keyboard.TypeAsync("Ann");
        await tab.SubmitAsync(isValid: false);
        Assert.Equal(["Guests[2].Age: The Age field is required."], visit.Refused);

        await tab.Named("Guests[2].Age").FillAsync("7");
        await tab.SubmitAsync();
        Snapshot.AssertEqual(new Guest[] { new() { Id = 2, Name = "Mary", Age = 35, Vegan = true }, new() { Name = "Ann", Age = 7 } }, ((Booking)visit.Bound!).Guests);

        await tab.PressAsync("Remove Guests 2");
        await tab.PressAsync("Remove Guests 1");
        Assert.False(await tab.Page.Locator("table").IsVisibleAsync());
        await tab.SubmitAsync();
        Assert.Empty(((Booking)visit.Bound!).Guests);
    }

    [Theory]
    [InlineData("default")]
    [InlineData("bootstrap5")]
    [InlineData("tailwind")]
    public async Task The_widest_table_fits_at_every_width(string theme)
    {
        Shift[] shifts = [new("Ada", Binding.Hardback, 12.5m, new(2026, 12, 24, 9, 30, 0), true)];
        await using var tab = await Tab.OpenAsync(site, new(new Box<Shift[]>(shifts)) { Theme = theme });
        foreach (var width in new[] { 360, 620, 740, 780, 900 })
        {
            await tab.Page.SetViewportSizeAsync(width, 400);
            await tab.PictureAsync($"{theme}-widest-{width}");
            var (frame, table) = (await tab.Page.Locator("fieldset").BoundingBoxAsync(), await tab.Page.Locator("table").BoundingBoxAsync());
            Assert.InRange(table!.X + table.Width, 0, frame!.X + frame.Width);
        }
    }

    [Fact]
    public async Task A_rows_own_error_is_in_the_row_and_the_summary_leads_there()
    {
        var page = await site.GetAsync(new(new Booking()) { Errors = { ["Guests[1]"] = "Not invited." } });
        Assert.Equal(["Not invited."], page.One("tr" + page.One("[role=alert] a").GetAttribute("href")).Texts(".fields-errors > div"));
    }

    [Fact]
    public async Task Rows_with_lists_in_them_or_a_layout_of_the_apps_are_no_table()
    {
        Assert.Empty((await site.GetAsync(Order.Sample())).QuerySelectorAll("table"));
        Assert.Empty((await site.GetAsync(new(new Booking()) { Theme = "copied" })).QuerySelectorAll("table"));
        Assert.Equal(["Guests"], (await site.GetAsync(new Booking())).Values("table", "aria-label"));
    }

    public sealed record Shift(string Name, Binding Kind, decimal Rate, DateTime Starts, bool Paid);
}
