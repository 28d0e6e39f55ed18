using Microsoft.Playwright;

namespace Fields.Mvc.Tests.Themes;

/// <summary>With <c>SCREENSHOTS</c> set to a folder, these tests also leave pictures there.</summary>
public class ThemeTests(FieldsSite site)
{
    public static MatrixTheoryData<string, bool> ThemesAndSchemes { get; } = new(["default", "bootstrap5", "bootstrap5-horizontal", "tailwind"], [false, true]);

    [Theory]
    [MemberData(nameof(ThemesAndSchemes))]
    public async Task Axe_finds_nothing_and_a_phone_does_not_scroll_sideways(string theme, bool isDark)
    {
        (string Name, Visit Visit)[] pages =
        [
            ("clean", new(new Booking()) { Theme = theme, IsDark = isDark }),
            ("failed", new(new Booking()) { Theme = theme, IsDark = isDark, Errors = Booking.Errors() }),
            ("display", new(new Booking(), "/Themes/Gallery.cshtml") { Theme = theme, IsDark = isDark }),
        ];
        await using var tab = await Tab.OpenAsync(site, pages[0].Visit, new() { ColorScheme = isDark ? ColorScheme.Dark : ColorScheme.Light });
        foreach (var (name, visit) in pages)
        {
            await tab.Page.GotoAsync(site.Url(visit));

            // Axe is slow, so it sees each theme once at each width: the last.
            foreach (var width in isDark ? [900, 360] : new[] { 360, 900 })
            {
                await tab.Page.SetViewportSizeAsync(width, 800);
                await tab.PictureAsync($"{theme}-{name}-{(isDark ? "dark" : "light")}-{width}");
                Assert.Equal(width, await tab.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
            }

            Assert.Empty(await tab.AxeAsync());
        }
    }

    [Theory]
    [InlineData("default")]
    [InlineData("bootstrap5")]
    [InlineData("tailwind")]
    public async Task An_Arabic_page_is_the_mirror_image_of_an_English_one(string theme)
    {
        const string Offsets = """
            side => [...document.querySelectorAll('#Customer, #Seats, #Newsletter, #Guests_0__Name, [data-fields-add]')].map(
                each => Math.round(Math.abs(each.getBoundingClientRect()[side] - document.querySelector('form').getBoundingClientRect()[side])))
            """;
        await using var tab = await Tab.OpenAsync(site, new(new Booking()) { Theme = theme });
        await tab.Page.SetViewportSizeAsync(900, 800);
        var english = await tab.Page.EvaluateAsync<int[]>(Offsets, "left");

        await tab.Page.GotoAsync(site.Url(new(new Booking()) { Theme = theme, Culture = "ar-EG" }));
        Assert.Equal(english, await tab.Page.EvaluateAsync<int[]>(Offsets, "right"));

        await tab.Named("Customer").FillAsync("");
        await tab.Named("Guests[1].Age").FillAsync("200");
        await tab.SubmitAsync(isValid: false);
        await tab.PictureAsync($"{theme}-arabic");
        Assert.Equal("يُرجى تصحيح ما يلي", await tab.Page.Locator("[role=alert] h2").InnerTextAsync());
        Assert.Equal("ltr", await tab.Named("Email").EvaluateAsync<string>("input => getComputedStyle(input).direction"));
        Assert.Empty(await tab.AxeAsync());
    }

    [Fact]
    public async Task Tailwind_makes_a_rule_for_every_class_of_its_theme()
    {
        var css = (await TailwindBuild.Css).Replace("\\", "");
        var classes = typeof(FieldTheme).GetProperties()
            .Where(property => property.Name != nameof(FieldTheme.Name))
            .SelectMany(property => (property.GetValue(FieldTheme.Tailwind) as string)?.Split(' ') ?? [])
            .ToHashSet();

        Assert.Contains("dark:bg-gray-900", classes);
        Assert.All(classes, name => Assert.Matches($@"\.{System.Text.RegularExpressions.Regex.Escape(name)}(?![\w.-])", css));
    }

    [Fact]
    public async Task Axe_finds_nothing_in_any_widget_after_a_real_failed_post()
    {
        var visit = new Visit(Everything.Awkward());
        await using var tab = await Tab.OpenAsync(site, visit);
        await tab.PressAsync("Add to Stays");
        await tab.Named("Price").FillAsync("");
        await tab.SubmitAsync(isValid: false);
        await tab.PressAsync("Add to Lines");

        Assert.NotEmpty(visit.Refused);
        Assert.Empty(await tab.AxeAsync());
    }

    [Theory]
    [InlineData("default")]
    [InlineData("copied")]
    public async Task A_rows_link_always_has_text_and_holds_no_other_link(string theme)
    {
        Booking[] rows = [new(), new() { Email = null }];
        var page = await site.GetAsync(new(rows, "/Themes/Links.cshtml") { Theme = theme });

        Assert.Equal(["ada@example.org", "(blank)"], page.Texts("a"));
        Assert.Equal(["/row", "/row"], page.Values("a", "href"));
    }

    [Fact]
    public async Task The_copied_templates_pass_too_and_axe_does_notice_a_missing_label()
    {
        await using var tab = await Tab.OpenAsync(site, new(new Booking()) { Theme = "copied", Errors = Booking.Errors() });
        await tab.Page.EvaluateAsync("document.querySelector('label[for=Seats]').remove()");
        Assert.Equal(["label: #Seats"], await tab.AxeAsync());
    }

    [Theory]
    [InlineData("/Site/Form.cshtml", "label, legend, .fields-hint, .fields-errors > div, option")]
    [InlineData("/Themes/Gallery.cshtml", "dt, caption, th, td, td > a")]
    public async Task The_copied_templates_say_what_the_built_in_markup_says(string view, string selector)
    {
        var builtIn = await site.GetAsync(new(new Booking(), view) { Except = "guests", Errors = Booking.Errors() });
        var copied = await site.GetAsync(new(new Booking(), view) { Except = "guests", Errors = Booking.Errors(), Theme = "copied" });

        Assert.NotEqual(builtIn.One("main").InnerHtml.Length, copied.One("main").InnerHtml.Length);
        Assert.Equal(builtIn.Texts(selector).Select(text => text.Replace(" ", "")), copied.Texts(selector).Select(text => text.Replace(" ", "")));
        Assert.Equal(builtIn.Names(), copied.Names());
    }

    [Fact]
    public async Task A_setting_picks_the_theme_and_a_tag_overrides_it()
    {
        await using var themed = await FieldsSite.StartAsync("Fields:Theme=Bootstrap5");

        Assert.Equal("form-control", (await themed.GetAsync(new Address())).Control("City").ClassName);
        Assert.Null((await themed.GetAsync(new(new Address()) { Theme = "default" })).Control("City").GetAttribute("class"));
    }
}
