using Microsoft.AspNetCore.Html;

namespace Fields.Mvc.Tests.Displays;

public class ValueTests(FieldsSite site)
{
    public static TheoryData<object, string, string> Values => new()
    {
        { new Box<bool>(false), "en-US", "No" },
        { new Box<bool?>(null), "en-US", "" },
        { new Box<int>(1815), "en-US", "1815" },
        { new Box<decimal>(1000.50m), "en-US", "1,000.50" },
        { new Box<double>(-1234.5), "de-DE", "-1.234,5" },
        { new Box<DateOnly>(new(1815, 12, 10)), "de-DE", "10.12.1815" },
        { new Box<DateOnly>(new(1492, 10, 12)), "ar-SA", "1492-10-12" },
        { new Box<DateTimeOffset>(new(2024, 6, 1, 9, 15, 0, new(5, 30, 0))), "sv-SE", "2024-06-01 09:15 +05:30" },
        { new Box<Binding>(Binding.Hardback), "en-US", "Hard cover" },
        { new Box<Binding>(Binding.SpiralBound), "en-US", "Spiral Bound" },
        { new Box<Days>(Days.Monday | Days.Sunday), "en-US", "Monday, Sunday" },
        { new Box<string>("a\r\n<b>"), "en-US", "a<br>&lt;b&gt;" },
        { new Box<Uri>(new("https://example.org/")), "en-US", """<a href="https://example.org/">https://example.org/</a>""" },
        { new Box<HtmlString>(new("<b>bold</b>")), "en-US", "<b>bold</b>" },
    };

    [Theory]
    [MemberData(nameof(Values), DisableDiscoveryEnumeration = true)]
    public async Task A_value_is_displayed_as_its_culture_writes_it(object model, string culture, string html) =>
        Assert.Equal(html, (await site.GetAsync(new(model, "/Site/Value.cshtml") { Names = "value", Culture = culture })).Body!.InnerHtml.Trim());
}
