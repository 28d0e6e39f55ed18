using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace Fields.Mvc.Tests.Tags;

public class CellTests(FieldsSite site)
{
    private static readonly Sale[] Sales =
    [
        new("A <b>", 7, 9_007_199_254_740_993, 4.90m, new(1850, 1, 2), 3, 12.5m),
        new("two\nlines", -7, 0, 1234.567m, new(2026, 12, 21), null, null),
        new(null, 1_000_000, -1, 0.05m, DateOnly.MinValue, -1, -999.99m),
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

        Assert.Equal(displays, table.QuerySelectorAll("td").Select(cell => cell.InnerHtml));
    }

    [Fact]
    public async Task A_decimal_shows_the_places_of_its_column() =>
        Assert.Equal(["7.50", "1,200.00", "0.125"], (await site.GetAsync(new Fee[] { new(7.5m), new(1200m), new(0.125m) }, "/Site/Table.cshtml")).Texts("td"));

    public sealed record Fee([property: Precision(8, 2)] decimal Amount);

    public sealed record Sale(string? Note, int Count, long Code, decimal Price, DateOnly Day, int? Rank, [property: DisplayFormat(DataFormatString = "{0:F0}")] decimal? Rounded);
}
