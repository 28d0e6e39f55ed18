using Microsoft.Playwright;

namespace Fields.Mvc.Tests.Widgets;

public class RowsTests(FieldsSite site)
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Rows_are_added_removed_refused_and_found_as_typed(bool isPage)
    {
        var visit = new Visit(Order.Sample()) { IsPage = isPage, Culture = "de-DE", Language = "en" };
        var prefix = isPage ? "Input." : "";
        await using var tab = await Tab.OpenAsync(site, visit);
        ILocator Control(string name) => tab.Named(prefix + name);

        await tab.PressAsync("Remove Lines 2");
        await tab.PressAsync("Add to Lines");
        await tab.PressAsync("Add to Lines");
        await tab.PressAsync("Remove Lines 3");
        await Control("Lines[2].Product").FillAsync("");
        await Control("Lines[4].Product").FillAsync("<Quill>");
        await Control("Lines[4].Quantity").FillAsync("100");
        await Control("Lines[4].Price").FillAsync("1.125");
        await tab.Page.GetByRole(AriaRole.Button, new() { Name = "Add to Labels" }).Last.ClickAsync();
        await Control("Lines[4].Labels[0]").FillAsync("new");
        foreach (var (index, key) in new[] { (1, "a.b]"), (2, ""), (3, "z") })
        {
            await tab.PressAsync("Add to Stock");
            await Control($"Stock[{index}].Key").FillAsync(key);
            await Control($"Stock[{index}].Value").FillAsync($"{index}0");
        }

        var typed = await RowsAsync(tab);
        await tab.SubmitAsync(isValid: false);

        Assert.Equal(typed, await RowsAsync(tab));
        Assert.Equal(["Lines 1", "Lines 2", "Lines 3"], await tab.Page.Locator("[data-fields-row] > div > fieldset > legend").AllInnerTextsAsync());
        Assert.Equal(
            [
                $"{prefix}Lines[2].Product: The Product field is required.",
                $"{prefix}Lines[4].Quantity: The field Quantity must be between 1 and 99.",
                $"{prefix}Stock[1].Key: Another row has this key.",
                $"{prefix}Stock[2].Key: Enter a key, or remove the row.",
            ],
            await tab.Page.EvaluateAsync<string[]>(
                "[...document.querySelectorAll('[aria-invalid=true]')].map(c => `${c.name}: ${c.ariaDescribedByElements[0].textContent}`)"));

        await Control("Lines[2].Product").FillAsync("Nib");
        await Control("Lines[4].Quantity").FillAsync("9");
        await Control("Stock[1].Key").FillAsync("b");
        await tab.PressAsync("Remove Stock 3");
        await tab.SubmitAsync();

        var expected = Order.Sample();
        expected.Lines = [expected.Lines[0], expected.Lines[2], new() { Product = "<Quill>", Quantity = 9, Price = 1.125m, Labels = ["new"] }];
        expected.Stock = new() { ["a.b]"] = 1, ["b"] = 10, ["z"] = 30 };
        Assert.Empty(visit.Refused);
        Snapshot.AssertEqual(expected, visit.Bound);
    }

    [Fact]
    public async Task Removing_every_row_empties_a_stored_collection()
    {
        var visit = new Visit(Order.Sample()) { Path = "/Any/Edit" };
        await using var tab = await Tab.OpenAsync(site, visit);
        foreach (var button in new[] { "Remove Lines 1", "Remove Lines 1", "Remove Lines 1", "Remove Stock 1" })
        {
            await tab.PressAsync(button);
        }

        Assert.Equal("Add to Stock", await tab.Page.EvaluateAsync<string>("document.activeElement.ariaLabel"));
        await tab.SubmitAsync();
        Snapshot.AssertEqual(new Order { Id = 3, Customer = "Ada" }, visit.Bound);
    }

    [Fact]
    public async Task Two_forms_keep_their_ids_apart_also_in_added_rows()
    {
        await using var tab = await Tab.OpenAsync(site, new(Everything.Awkward(), "/Widgets/TwoForms.cshtml"));
        var add = tab.Page.GetByRole(AriaRole.Button, new() { Name = "Add to Lines" }).First;
        await add.ClickAsync();
        await add.ClickAsync();
        Assert.Equal("Lines[1].Product", await tab.Page.EvaluateAsync<string>("document.activeElement.name"));

        var ids = await tab.Page.EvaluateAsync<string[]>("[...document.querySelectorAll('[id]')].map(element => element.id)");
        Assert.Distinct(ids);
        Assert.Equal(
            [true],
            (await tab.Page.EvaluateAsync<bool[]>("[...document.querySelectorAll('label')].map(label => label.control.closest('div') === label.closest('div'))")).Distinct());
    }

    [Fact]
    public async Task A_row_that_cannot_be_read_keeps_its_place()
    {
        var page = await site.PostAsync(new(new Box<List<int>>([])), "Value.Index=5", "Value[5]=abc", "Value.Index=2", "Value[2]=7");

        Assert.Equal(["Value[5]", "Value[2]"], page.Names());
        Assert.Equal(["abc", "7"], page.Values("input:not([type=hidden])", "value"));
        Assert.Equal(["Value[5]"], page.Values("[aria-invalid=true]", "name"));
    }

    [Fact]
    public async Task What_cannot_be_bound_is_displayed_but_not_offered_for_editing()
    {
        var named = await site.GetAsync(new(new Unfillable()) { Names = "list, map" });

        Assert.Equal(["Name"], (await site.GetAsync(new Unfillable())).Texts("label, legend"));
        Assert.Equal(["Name", "Spot*", "Spots"], (await site.GetAsync(new(new Unfillable()) { Theme = "spots" })).Texts("label, legend"));
        Assert.Equal(["1", "a", "2"], named.Values("[readonly]", "value"));
        Assert.Empty(named.QuerySelectorAll("[data-fields-add], [data-fields-remove]"));
        Assert.Equal(["", "1", "", "a: 2", "3", "4", "5", "6", "7", ""], (await site.GetAsync(new Unfillable(), "/Site/Display.cshtml")).Texts("dd:not(:has(dl))"));
    }

    [Fact]
    public async Task A_tree_grows_at_any_of_its_branches()
    {
        var visit = new Visit(new Branch { Children = [new() { Name = "a" }] });
        await using var tab = await Tab.OpenAsync(site, visit);
        await tab.Page.GetByRole(AriaRole.Button, new() { Name = "Add to Children" }).First.ClickAsync();
        await tab.Named("Children[0].Children[0].Name").FillAsync("b");
        await tab.SubmitAsync();

        Snapshot.AssertEqual(new Branch { Children = [new() { Name = "a", Children = [new() { Name = "b" }] }] }, visit.Bound);
    }

    private static Task<string[]> RowsAsync(Tab tab) =>
        tab.Page.EvaluateAsync<string[]>("[...document.querySelectorAll('[data-fields-row] input:not([type=hidden])')].map(c => `${c.name}=${c.value}`)");

    public sealed class Branch
    {
        public string? Name { get; set; }

        public List<Branch> Children { get; set; } = [];
    }
}
