using System.Net;

namespace Fields.EntityFrameworkCore.Tests;

public class ListTests(ShopSites sites) : ShopTest(sites)
{
    [Theory, MemberData(nameof(Providers))]
    public async Task Search_ignores_case_and_has_no_wildcards(Provider provider)
    {
        await StartAsync(provider);
        await AddProductsAsync("100% wool", "snake_case", "back\\slash", "[x]", "O'Neil & Co", "Война и мир", "Éclair", "Η Φόνισσα");
        (string Query, string[] Names)[] cases =
        [
            ("%", ["100% wool"]), ("_", ["snake_case"]), ("\\", ["back\\slash"]), ("[x]", ["[x]"]), ("o'neil &", ["O'Neil & Co"]), ("МИР война", ["Война и мир"]),
            ("éCLAIR", ["Éclair"]), ("φόνισσα", ["Η Φόνισσα"]), ("acme KETTLE", ["Kettle"]), ("kettle\0", ["Kettle"]), ("k%e", []), (Team + "x", []),
            (new('x', 2000), []), ("абвгдеёжзийклмнопрстуфхцчшщъыьэюя", []),
        ];

        foreach (var (query, names) in cases)
        {
            Assert.Equal(names, (await Visitor.GetAsync($"/Product?q={Uri.EscapeDataString(query)}")).Expect(HttpStatusCode.OK).FirstColumn);
        }
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_silly_page_or_sort_gives_a_sensible_page(Provider provider)
    {
        await StartAsync(provider);
        await AddProductsAsync([.. Enumerable.Range(10, 24).Select(number => $"Item {number}")]);
        string[] first =
        [
            "page=0", "page=-3", "page=abc", "page=", "page=1&page=2", "page=1.5", "sort=Nope", "sort=Team&order=desc", "sort=Labels", "sort=Maker.Name",
            "sort=Name;--&order=sideways", "sort=&order=desc", "q=%20", "=x", "MakerId=",
        ];

        foreach (var query in first)
        {
            var rows = (await Visitor.GetAsync($"/Product?{query}")).Expect(HttpStatusCode.OK).FirstColumn;
            Assert.Equal((query, "Item 10", 20), (query, rows[0], rows.Length));
        }

        foreach (var query in new[] { "page=2", "page=3", "page=2147483647", "page=99999999999999999999" })
        {
            Assert.Equal(["Item 30", "Item 31", "Item 32", "Item 33", "Kettle"], (await Visitor.GetAsync($"/Product?{query}")).FirstColumn);
        }

        Assert.Contains("Nothing matches.", (await Visitor.GetAsync("/Product?MakerId=abc")).Text);
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task Headers_sort_and_links_keep_the_search(Provider provider)
    {
        await StartAsync(provider);
        await AddAsync(new Product { Team = Team, Name = "Anvil", Price = 100, Maker = new() { Team = Team, Name = $"Zenith {Team}" } });
        await AddProductsAsync([.. Enumerable.Range(10, 24).Select(number => $"Item & {number}")]);

        var ascending = await Visitor.GetAsync((await Visitor.GetAsync("/Product")).LinkTo("Price"));
        var descending = await Visitor.GetAsync(ascending.LinkTo("Price"));
        var searched = await Visitor.GetAsync("/Product?q=%26&sort=name&order=desc");

        Assert.Equal(["Anvil", "Kettle"], descending.FirstColumn[..2]);
        Assert.Equal(["Price"], descending.Texts("th[aria-sort=descending]"));
        Assert.Equal("Anvil", (await Visitor.GetAsync("/Product?sort=Maker&order=desc")).FirstColumn[0]);
        Assert.Equal(["Item & 13", "Item & 12", "Item & 11", "Item & 10"], (await Visitor.GetAsync(searched.LinkTo("Next"))).FirstColumn);
        foreach (var column in new[] { "Due", "Paid", "Country", "Shipping", "Notes", "Scan", "Pin", "Id" })
        {
            (await Visitor.GetAsync($"/Order?sort={column}")).Expect(HttpStatusCode.OK);
        }
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_parent_links_to_its_first_children_to_all_of_them_and_to_a_new_one(Provider provider)
    {
        await StartAsync(provider);
        await AddProductsAsync([.. Enumerable.Range(10, 14).Select(number => $"Item {number}")]);
        await AddAsync(new Product { Team = Team, Name = "Elsewhere", Maker = new() { Team = Team, Name = $"Zenith {Team}" } });

        var page = await Visitor.GetAsync($"/Maker/Edit/{Maker.Id}");

        Assert.Equal(10, page.Texts(".fields-related li a").Length);
        Assert.Equal(15, (await Visitor.GetAsync(page.LinkTo("15 in all"))).FirstColumn.Length);
        Assert.Equal([$"{Maker.Id}"], (await Visitor.OpenFormAsync(page.LinkTo("Add Product")))["MakerId"]);
        Assert.Equal(["Kettle"], (await Visitor.GetAsync((await Visitor.GetAsync($"/Label/Show/{Red.Id}")).LinkTo("1 in all"))).FirstColumn);
    }

    private Task AddProductsAsync(params string[] names) => AddAsync([.. names.Select(name => new Product { Team = Team, Name = name, MakerId = Maker.Id })]);
}
