namespace Fields.EntityFrameworkCore.Tests.BackOffice;

// Inside the namespace, so that these names come before those of other tests' models.
using static Store;

public class FilterTests
{
    private static readonly (string Query, string Listed)[] Lists =
    [
        ("Status=Paid", "A1 A2"), ("status=draft&status=Shipped", "A3 A4"), ("Status=", "A1 A2 A3 A4"),
        ("IsGift=true", "A1"), ("IsGift=false", "A2 A3 A4"), ("Channel=phone", "A2"),
        ("Handling=Cold", "A1 A2"), ("Handling=Fragile", "A1"), ("Handling=None", "A3 A4"),
        ("Placed.from=2026-01-01&Placed.to=2026-01-31", "A1 A2"), ("Placed=2026-01-31", "A2"), ("Placed.to=2025-12-31", "A4"),
        ("Placed.from=0001-01-01&Placed.to=9999-12-31", "A1 A2 A3 A4"),
        ("Seen.from=2026-01-01&Seen.to=2026-01-31", "A1 A2"), ("Seen.from=2026-02-01", "A3"), ("Seen.to=9999-12-31", "A1 A2 A3 A4"),
        ("Due.to=2026-03-01", "A1"), ("Due.empty=true", "A2 A3 A4"), ("Due.empty=false", "A1"), ("Due.from=2027-01-01&Due.empty=true", "A2 A3 A4"),
        ("Total.from=9.5&Total.to=100", "A1 A2"), ("Total.from=20", "A2 A4"), ("Total.to=-1", "A3"), ("Total=100.00", "A2"), ("Total.from=1e20", ""),
        ("Margin.from=3", "A3 A4"), ("Notes=TRES", "A1"), ("Notes=%25", ""), ("Notes.empty=true", "A2 A3 A4"),
        ("CustomerId=1", "A1"), ("CustomerId=1&CustomerId=2", "A1 A2"), ("CustomerId.q=muller", "A1"), ("CustomerId.q=spy", ""),
        ("CustomerId.empty=true", "A3 A4"), ("CustomerId=2&CustomerId.empty=true", "A2 A3 A4"),
        ("Customer.Country=uk", "A2"), ("Customer.Country.empty=true", "A3 A4"), ("Customer.Country.empty=false", "A1 A2"),
        ("Lines.empty=false", "A1"), ("Lines=2", "A1"), ("ToShip=true", "A1 A2"), ("ToShip=false", "A3 A4"), ("Thin=true", "A1"), ("Fat=true", "A4"),
        ("Status=Paid&Total.from=5&q=a&sort=Total&order=desc", "A2 A1"), ("Status=Paid&q=bob", "A2"),
    ];

    private static readonly (string Query, string Named)[] Mistakes =
    [
        ("Status=Lost", "Status cannot use “Lost”"), ("Status=Paid&Status=7", "“7”"), ("IsGift=maybe", "“maybe”"), ("Channel=fax", "“fax”"),
        ("Placed.from=31/01/2026", "“31/01/2026”"), ("Placed.to=2026-02-30", "“2026-02-30”"), ("Total.from=1,5", "“1,5”"), ("Total.to=NaN", "“NaN”"),
        ("Total.from=1&Total.from=2", "“2”"), ("Margin.from=1.5", "“1.5”"), ("Margin.to=99999999999", "“99999999999”"),
        ("Total.from=9&Total.to=3", "starts at 9.00, after its end at 3.00"), ("Due.empty=perhaps", "“perhaps”"), ("ToShip=1", "To ship cannot use “1”"),
        ("CustomerId=x", "Customer cannot use “x”"), ("CustomerId=99", "“99”"), ("CustomerId=3", "“3”"), ("Notes=%00", "Notes cannot use"),
        ("Total.form=5", "Total cannot use “Total.form=5”"), ("Status=<script>alert(1)</script>", "“<script>alert(1)</script>”"),
    ];

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task Each_kind_of_filter_lets_the_right_rows_through_and_names_what_makes_no_sense(Provider provider)
    {
        await using var site = await StartAsync(provider);
        var admin = site.As("admin");

        foreach (var (query, listed) in Lists)
        {
            var page = await admin.GetAsync($"/Order?{query}");
            Assert.Equal((query, listed, ""), (query, page.Listed(), string.Concat(page.Texts("[role=alert]"))));
        }

        foreach (var (query, named) in Mistakes)
        {
            var page = await admin.GetAsync($"/Order?{query}");
            Assert.Equal((query, ""), (query, page.Listed()));
            Assert.Contains(named, Assert.Single(page.Texts("[role=alert]")));
            Assert.DoesNotContain("Spy", page.Html);
            Assert.Equal("A1 A2 A3 A4", (await admin.GetAsync(page.Document.QuerySelector(".scaffold-filters span a")!.GetAttribute("href")!)).Listed());
        }

        Assert.Equal("A2", (await site.As("editor").GetAsync("/Order?Mine=true")).Listed());
    }

    [Fact]
    public async Task Filters_are_cleared_one_by_one_and_other_links_keep_them()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var page = await site.As("viewer").GetAsync("/Order?Status=Paid&Status=Shipped&Total.from=50&Total.to=&sort=Total&own=1");

        Assert.Equal(["Status: Paid, On its way", "Total: ≥ 50.00"], page.Texts(".scaffold-filters span"));
        Assert.Equal(
            ["/Order?Total.from=50&sort=Total&own=1", "/Order?Status=Paid&Status=Shipped&sort=Total&own=1", "/Order?sort=Total&own=1"],
            page.Document.QuerySelectorAll(".scaffold-filters a").Select(link => link.GetAttribute("href")));
        Assert.Equal("/Order?Status=Paid&Status=Shipped&Total.from=50&sort=Total&own=1&ToShip=true", page.LinkTo("To ship"));
        Assert.Equal("A4 A2", (await page.Visitor.GetAsync(page.Document.QuerySelector("th[aria-sort] a")!.GetAttribute("href")!)).Listed());
    }

    [Fact]
    public async Task A_hidden_property_has_no_filter_and_no_filter_reads_it()
    {
        await using var site = await StartAsync(Provider.Sqlite);

        var page = await site.As("editor").GetAsync("/Order?Margin.from=3&Thin=true&Fat=true");

        Assert.Equal("A1 A2 A3 A4", page.Listed());
        Assert.DoesNotContain("Margin", page.Text);
        Assert.DoesNotContain("Thin", page.Text);
        Assert.DoesNotContain("Fat", page.Text);
    }

    [Fact]
    public async Task A_property_named_like_a_parameter_of_the_list_leaves_that_alone()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        await site.AddAsync([new Coupon { Code = "a", Page = 1 }, new Coupon { Code = "b", Page = 2 }]);

        Assert.Equal("a b", (await site.As("admin").GetAsync("/Coupon?page=1")).Listed());
        Assert.Equal("b", (await site.As("admin").GetAsync("/Coupon?Page.is=2")).Listed());
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task Among_many_related_rows_the_filter_takes_words_and_the_queries_do_not_grow(Provider provider)
    {
        await using var site = await StartAsync(provider);
        var viewer = site.As("viewer");
        async Task<(WebPage Page, int Queries)> OpenAsync()
        {
            site.Meter.Queries = 0;
            return (await viewer.GetAsync("/Order?Status=Paid&CustomerId=2&CustomerId.q=z"), site.Meter.Queries);
        }

        var few = await OpenAsync();
        await site.AddAsync(Enumerable.Range(0, 300).Select(number => new Order { Number = $"B{number}", Status = Status.Paid, Customer = new() { Name = $"Z{number}" } }));
        var many = await OpenAsync();

        Assert.Equal(["Bob", "Zoë Müller"], few.Page.Texts("label:has([name=CustomerId])"));
        Assert.Equal(["Bob", "Contains"], many.Page.Texts("label:has([name=CustomerId], [name='CustomerId.q'])").Order());
        Assert.Contains("302 in all", many.Page.Text);
        Assert.Equal(few.Queries, many.Queries);
    }
}
