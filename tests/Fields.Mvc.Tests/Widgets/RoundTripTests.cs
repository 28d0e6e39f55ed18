using Microsoft.Playwright;

namespace Fields.Mvc.Tests.Widgets;

/// <summary>Renders a form, has Chromium submit it, and compares what ordinary binding makes of that.</summary>
public class RoundTripTests(FieldsSite site)
{
    public static MatrixTheoryData<string, bool> CulturesAndHosts { get; } = new(["en-US", "de-DE", "fr-FR", "sv-SE", "ar-SA"], [false, true]);

    [Theory]
    [MemberData(nameof(CulturesAndHosts))]
    public async Task An_untouched_form_changes_nothing(string culture, bool isPage)
    {
        await using var tab = await Tab.OpenAsync(site, new(new Address()) { Culture = culture });
        foreach (var sample in new Func<Everything>[] { Everything.Awkward, Everything.Extreme, () => new() })
        {
            var visit = new Visit(sample()) { Culture = culture, IsPage = isPage };
            await tab.Page.GotoAsync(site.Url(visit));
            await AssertUnchangedAsync(tab, visit, sample());
        }
    }

    [Theory]
    [InlineData("de-DE", false)]
    [InlineData("ar-SA", true)]
    public async Task A_form_that_is_shown_again_from_what_was_posted_changes_nothing(string culture, bool isPage)
    {
        var visit = new Visit(Everything.Awkward()) { Culture = culture, IsPage = isPage };
        await using var tab = await Tab.OpenAsync(site, visit);
        await tab.SubmitAsync();
        await AssertUnchangedAsync(tab, visit, Everything.Awkward());
    }

    [Theory]
    [InlineData("bootstrap5-horizontal")]
    [InlineData("copied")]
    public async Task A_theme_changes_nothing_either(string theme)
    {
        var visit = new Visit(Everything.Awkward()) { Culture = "sv-SE", Theme = theme };
        await using var tab = await Tab.OpenAsync(site, visit);
        await AssertUnchangedAsync(tab, visit, Everything.Awkward());
    }

    [Fact]
    public async Task Unusual_properties_change_nothing_either()
    {
        var visit = new Visit(Unusual.Sample()) { Culture = "de-DE", Path = "/Unusual/Edit" };
        await using var tab = await Tab.OpenAsync(site, visit);
        await AssertUnchangedAsync(tab, visit, Unusual.Sample());
        await AssertUnchangedAsync(tab, visit, Unusual.Sample());
    }

    [Theory]
    [InlineData("disabled")]
    [InlineData("readonly")]
    public async Task Locked_controls_keep_their_values(string attribute)
    {
        var visit = new Visit(Everything.Awkward(), "/Widgets/Locked.cshtml") { Culture = "fr-FR", Text = attribute };
        await using var tab = await Tab.OpenAsync(site, visit);
        Assert.Equal(0, await tab.Page.Locator(":is(input:not([type=hidden]), select, textarea, button):enabled:not([readonly])").CountAsync());
        await AssertUnchangedAsync(tab, visit, Everything.Awkward());
    }

    [Fact]
    public async Task The_form_needs_no_script()
    {
        var visit = new Visit(Everything.Awkward());
        await using var tab = await Tab.OpenAsync(site, visit, new() { JavaScriptEnabled = false });
        Assert.Equal(0, await tab.Page.Locator("[data-fields-add]:visible, [data-fields-remove]:visible").CountAsync());
        await tab.Page.RunAndWaitForResponseAsync(() => tab.PressAsync("Save"), response => response.Request.Method == "POST");

        Assert.Empty(visit.Refused);
        Snapshot.AssertEqual(Everything.Awkward(), visit.Bound);
    }

    [Fact]
    public async Task A_query_string_binds_as_a_post_does()
    {
        var visit = new Visit(Everything.Awkward(), "/Widgets/Search.cshtml") { Culture = "de-DE" };
        await using var tab = await Tab.OpenAsync(site, visit);
        await tab.SubmitAsync();

        var (expected, bound) = (Everything.Awkward(), (Everything)visit.Bound!);
        Assert.Empty(visit.Refused);
        Snapshot.AssertEqual(
            new object?[] { expected.Price, expected.Localized, expected.Zoned, expected.Notes, expected.Days, expected.Rates },
            new object?[] { bound.Price, bound.Localized, bound.Zoned, bound.Notes, bound.Days, bound.Rates });
    }

    [Theory]
    [InlineData("de-DE", false)]
    [InlineData("ar-SA", true)]
    public async Task An_edit_changes_only_what_was_edited(string culture, bool isPage)
    {
        var visit = new Visit(Everything.Awkward()) { Culture = culture, IsPage = isPage };
        await using var tab = await Tab.OpenAsync(site, visit);
        ILocator Control(string name) => tab.Named((isPage ? "Input." : "") + name);

        await Control("Price").FillAsync("-0.001");
        await Control("Zoned").FillAsync("2025-01-02T03:04");
        await Control("Utc").FillAsync("2025-01-02T03:04:05");
        await Control("TimePart").FillAsync("06:07");
        await Control("Day").FillAsync("");
        await Control("Notes").FillAsync("\n1\n2\n3\n4\n5\n6");
        await Control("Flag").UncheckAsync();
        await Control("Maybe").SelectOptionAsync("");
        await Control("Radios").Last.CheckAsync();
        await Control("Days").EvaluateAllAsync<object>("boxes => boxes.forEach(box => box.checked = false)");
        await tab.SubmitAsync();

        var expected = Everything.Awkward();
        expected.Price = -0.001m;
        expected.Zoned = new(2025, 1, 2, 3, 4, 0, new TimeSpan(5, 30, 0));
        expected.Utc = new(2025, 1, 2, 3, 4, 5, DateTimeKind.Utc);
        expected.TimePart = new(2024, 2, 29, 6, 7, 0);
        expected.Notes = "\n1\n2\n3\n4\n5\n6";
        (expected.Day, expected.Flag, expected.Maybe, expected.Radios, expected.Days) = (null, false, null, null, 0);
        Assert.Empty(visit.Refused);
        Snapshot.AssertEqual(expected, visit.Bound);
    }

    [Fact]
    public async Task A_null_object_comes_into_being_when_one_of_its_fields_is_filled()
    {
        var visit = new Visit(new Everything());
        await using var tab = await Tab.OpenAsync(site, visit);
        await tab.Named("Contact.Age").FillAsync("3");
        await tab.SubmitAsync();
        Assert.Equal(["Contact.Name: The Name field is required."], visit.Refused);

        await tab.Named("Contact.Name").FillAsync("Bo");
        await tab.SubmitAsync();
        Assert.Equal(new Contact("Bo", 3, null), ((Everything)visit.Bound!).Contact);
    }

    [Fact]
    public async Task A_number_that_was_refused_can_be_retyped_as_the_culture_writes_it()
    {
        var visit = new Visit(new Box<decimal>(1)) { Culture = "de-DE" };
        await using var tab = await Tab.OpenAsync(site, visit);
        await tab.Named("Value").EvaluateAsync("input => { input.type = 'text'; input.value = 'abc'; }");
        await tab.SubmitAsync();
        Assert.Equal("abc", await tab.Named("Value").InputValueAsync());

        await tab.Named("Value").FillAsync("1,5");
        await tab.SubmitAsync();
        Assert.Equal(1.5m, ((Box<decimal>)visit.Bound!).Value);
    }

    [Fact]
    public async Task A_number_typed_with_a_group_separator_keeps_its_meaning_when_shown_again()
    {
        var visit = new Visit(new Box<decimal>(decimal.One)) { Culture = "de-DE" };
        var page = await site.PostAsync(visit, "Value=1.500");
        await site.PostAsync(visit, page.QuerySelectorAll("input").Select(input => $"{input.GetAttribute("name")}={input.GetAttribute("value")}"));

        Assert.Equal(1500m, ((Box<decimal>)visit.Bound!).Value);
    }

    private static async Task AssertUnchangedAsync(Tab tab, Visit visit, object expected)
    {
        await tab.SubmitAsync();
        Assert.Null(visit.Failure);
        Assert.Empty(visit.Refused);
        Snapshot.AssertEqual(expected, visit.Bound);
    }
}
