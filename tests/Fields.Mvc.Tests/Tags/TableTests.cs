using AngleSharp.Dom;

namespace Fields.Mvc.Tests.Tags;

/// <summary>Each id is a case in Tables.cshtml.</summary>
public class TableTests(FieldsSite site)
{
    [Theory]
    [InlineData("model", "Name|Home|Lives")]
    [InlineData("mixed", "Name|Home")]
    [InlineData("empty", "Name|Home|Lives")]
    [InlineData("domain-class", "Name|Home")]
    [InlineData("properties", "Lives|City|Id")]
    [InlineData("properties-list", "Lives|Name")]
    [InlineData("order", "Lives|Name")]
    [InlineData("except", "Id|Name|Last Updated|Lives")]
    [InlineData("except-nothing", "Id|Name|Home|Date Created|Last Updated|Lives")]
    [InlineData("seven", "A|B|C|D|E|F|G")]
    [InlineData("three", "A|B|C")]
    [InlineData("zero", "A|B|C|D|E|F|G|H|I")]
    [InlineData("negative", "A|B|C|D|E|F|G|H")]
    public async Task The_columns_are(string id, string expected) => Assert.Equal(expected.Split('|'), (await CaseAsync(id)).Texts("th"));

    [Theory]
    [InlineData("model", "td", "Rex|Quay, Cork|9")]
    [InlineData("properties", "td", "9|Cork|1")]
    [InlineData("anonymous", "td", "Rex|18")]
    [InlineData("extra", "table.striped[data-x='1'] [aria-sort=descending]", "Lives")]
    [InlineData("bootstrap", "[aria-sort] [aria-hidden]", "↓")]
    [InlineData("template", "output", "Cat 1 brief night Cats mine|Cat Name String Name True True")]
    public async Task The_parts_read(string id, string selector, string expected) => Assert.Equal(expected.Split('|'), (await CaseAsync(id)).Texts(selector));

    [Fact]
    public async Task A_missing_template_a_stranger_among_the_rows_and_no_collection_are_errors()
    {
        const string View = "/Tags/TableTemplate.cshtml";
        Assert.Contains("Views/templates/_fields/tables/_none.cshtml", await site.FailureAsync(new(Array.Empty<Address>(), View) { Text = "tables/none" }));
        Assert.Contains("a row of type Cat, which is not a Address", await site.FailureAsync(new(new[] { new Cat() }, View)));
        Assert.Contains("needs a collection attribute", await site.FailureAsync(new(new Cat(), View)));
    }

    private async Task<IElement> CaseAsync(string id) => (await site.GetAsync(new[] { new Cat() }, "/Tags/Tables.cshtml")).One("#" + id);
}
