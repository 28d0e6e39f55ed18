using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace Fields.Mvc.Tests.Displays;

public class CellTests(FieldsSite site)
{
    private static readonly Sale[] Sales =
    [
        new("A <b>", 7, 9_007_199_254_740_993, 4.900m, new(1850, 1, 2), 3, 12.5m),
        new("two\nlines", -7, 0, 1234.567m, new(2026, 12, 21), null, null),
        new(null, 1_000_000, -1, 0.050m, DateOnly.MinValue, -1, -999.99m),
        new("", 0, 1, 999.999m, DateOnly.MaxValue, 0, 1000m),
    ];

    [Theory]
    [InlineData("en-US")]
    [InlineData("de-CH")]
    [InlineData("sv-SE")]
    [InlineData("ar-SA")]
    [InlineData("th-TH")]
    public async Task A_cell_shows_what_a_display_of_its_value_does(string culture)
    {
        string[] names = [.. typeof(Sale).GetProperties().Select(property => property.Name)];
        var table = await site.GetAsync(new Visit(Sales, "/Site/Table.cshtml") { Culture = culture, Names = string.Join(',', names) });

        List<string> displays = [];
        foreach (var (sale, name) in Sales.SelectMany(sale => names.Select(name => (sale, name))))
        {
            displays.Add((await site.GetAsync(new Visit(sale, "/Site/Value.cshtml") { Culture = culture, Names = name })).Body!.InnerHtml.Trim('\n'));
        }

        Assert.Equal(displays, table.QuerySelectorAll("td").Select(cell => (cell.QuerySelector("bdi") ?? cell).InnerHtml));
    }

    [Fact]
    public async Task A_decimal_shows_the_places_of_its_column() =>
        Assert.Equal(["7.50", "1,200.00", "0.125"], (await site.GetAsync(new Fee[] { new(7.5m), new(1200m), new(0.125m) }, "/Site/Table.cshtml")).Texts("td"));

    [Theory]
    [InlineData("default")]
    [InlineData("copied")]
    public async Task Decimals_with_no_precision_share_one_scale(string theme)
    {
        Box<decimal?>[] rows = [new(56.5m), new(12.50m), new(3m), new(null), new(1m / 3)];
        var page = await site.GetAsync(new(rows, "/Site/Table.cshtml") { Theme = theme });
        Assert.Equal(["56.50", "12.50", "3.00", "", "0." + new string('3', 28)], page.Texts("td"));
    }

    [Theory]
    [InlineData("default")]
    [InlineData("bootstrap5")]
    [InlineData("tailwind")]
    [InlineData("copied")]
    public async Task A_long_text_makes_a_small_cell_and_leaves_the_other_columns_in_view(string theme)
    {
        Memo[] rows =
        [
            new(new string('W', 110), string.Concat(Enumerable.Repeat("word ", 200_000)), [new string('x', 5000)], 1),
            new(new string('a', 159) + "😀", new string('\n', 5000), [], 2),
        ];
        await using var tab = await Tab.OpenAsync(site, new(rows, "/Site/Table.cshtml") { Theme = theme });
        await tab.Page.SetViewportSizeAsync(900, 800);

        Assert.InRange((await tab.Page.ContentAsync()).Length, 0, 6000);
        Assert.Equal(new string('a', 159) + "…", await tab.Page.Locator("tr + tr td").First.InnerTextAsync());
        Assert.Equal(0, await tab.Page.EvaluateAsync<int>("(frame => frame.scrollWidth - frame.clientWidth)(document.querySelector('[role=group]'))"));
        Assert.InRange((await tab.Page.Locator("table").BoundingBoxAsync())!.Height, 0, 700);
    }

    [Theory]
    [InlineData("ar-EG", 1)]
    [InlineData("en-US", 0)]
    public async Task A_text_keeps_its_own_direction_in_a_right_to_left_page(string culture, int count)
    {
        var address = new Address { Street = "12 High Street" };

        Assert.Equal(count, (await site.GetAsync(new(new[] { address }, "/Site/Table.cshtml") { Culture = culture })).Texts("td > bdi").Length);
        Assert.Equal(count, (await site.GetAsync(new(address, "/Site/Display.cshtml") { Culture = culture })).Texts("dd > bdi").Length);
        Assert.Equal(count, (await site.GetAsync(new(address) { Culture = culture })).Texts("#Street[dir=auto]").Length);
    }

    [Fact]
    public async Task A_display_is_not_cut() =>
        Assert.Equal(500, (await site.GetAsync(new Box<string>(new('x', 500)), "/Site/Display.cshtml")).One("dd").TextContent.Length);

    [Theory]
    [InlineData("/Site/Form.cshtml", "label")]
    [InlineData("/Site/Display.cshtml", "dt")]
    [InlineData("/Site/Table.cshtml", "th")]
    public async Task A_property_that_is_not_to_be_generated_is_left_out(string view, string selector) =>
        Assert.Equal(["Shown"], (await site.GetAsync(selector == "th" ? new[] { new Shy("a", "b") } : new Shy("a", "b"), view)).Texts(selector));

    public sealed record Shy(string? Shown, [Display(AutoGenerateField = false)] string? Secret);

    public sealed record Memo(string Name, string Text, List<string> Words, int Count);

    public sealed record Fee([property: Precision(8, 2)] decimal Amount);

    public sealed record Sale(string? Note, int Count, long Code, decimal Price, DateOnly Day, int? Rank, [property: DisplayFormat(DataFormatString = "{0:F0}")] decimal? Rounded);
}
