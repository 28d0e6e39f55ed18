using AngleSharp.Dom;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Fields.Mvc.Tests.Forms;

/// <summary>What a form shows when the request sent one thing and the model holds another.</summary>
public class ShownAgainTests(FieldsSite site)
{
    [Theory]
    [InlineData("/Order/Edit")]
    [InlineData("/Any/Edit")]
    [InlineData("/Forms/Order")]
    public async Task What_the_action_changed_in_the_bound_object_shows_and_is_saved(string path)
    {
        var posts = 0;
        var visit = new Visit(Order.Sample()) { Path = path, Then = (bound, _) => posts++ == 0 ? Change((Order)bound) : bound };
        await using var tab = await Tab.OpenAsync(site, visit);
        await tab.SubmitAsync();
        await tab.SubmitAsync();

        Assert.Empty(visit.Refused);
        Snapshot.AssertEqual(Change(Order.Sample()), visit.Bound);

        static Order Change(Order order)
        {
            (order.Id, order.Customer) = (99, "Grace");
            order.Lines.RemoveAt(0);
            order.Lines.Reverse();
            order.Lines[0].Quantity = 42;
            order.Lines.Insert(0, new() { Product = "Pad", Quantity = 1 });
            order.Stock = new() { ["new"] = 5 };
            return order;
        }
    }

    [Fact]
    public async Task A_row_that_the_action_removed_is_gone_and_an_error_stays_with_its_row()
    {
        var visit = new Visit(new Box<List<int>>([])) { Then = (box, _) => Do(box, () => ((Box<List<int>>)box).Value.RemoveAt(0)) };
        var page = await site.PostAsync(visit, "Value.Index=0", "Value[0]=1", "Value.Index=1", "Value[1]=abc", "Value.Index=2", "Value[2]=3");

        Assert.Equal(["Value[1]=abc", "Value[2]=3"], Shown(page));
        Assert.Equal(["abc"], page.Values("[aria-invalid]", "value"));
    }

    [Fact]
    public async Task A_field_in_error_shows_what_was_typed_whatever_the_action_did()
    {
        var visit = new Visit(new Line()) { Then = (line, _) => Do(line, () => (((Line)line).Quantity, ((Line)line).Product) = (1, "Changed")) };
        Assert.Equal(["Product=Changed", "Quantity=500", "Price=1.50"], Shown(await site.PostAsync(visit, "Product=Ink", "Quantity=500", "Price=1.50")));
    }

    [Theory]
    [InlineData("stored")]
    [InlineData("empty")]
    [InlineData("none")]
    public async Task A_failed_post_shows_what_was_typed_over_any_other_model(string model)
    {
        var visit = new Visit(Order.Sample())
        {
            IsPage = true,
            Then = (_, _) => model == "stored" ? Order.Sample() : model == "empty" ? new Order() : null,
        };
        await using var tab = await Tab.OpenAsync(site, visit);
        await tab.PressAsync("Remove Lines 2");
        await tab.PressAsync("Remove Stock 1");
        await tab.Named("Input.Customer").FillAsync("Typed");
        await tab.Named("Input.Lines[2].Quantity").FillAsync("100");
        const string Values = "[...document.querySelectorAll('input:not([name^=__])')].map(input => `${input.name}=${input.value}`)";
        var typed = await tab.Page.EvaluateAsync<string[]>(Values);
        await tab.SubmitAsync(isValid: false);

        Assert.Single(visit.Refused);
        Assert.Equal(typed, await tab.Page.EvaluateAsync<string[]>(Values));
    }

    [Theory]
    [InlineData("&street=other", "Street=stored", "City=")]
    [InlineData("&city=Bath", "Street=stored", "City=Bath")]
    [InlineData("&street=too long to be a street", "Street=too long to be a street", "City=")]
    public async Task A_value_in_the_address_replaces_the_models_only_if_it_is_in_error(string query, string street, string city)
    {
        var visit = new Visit(new Address { Street = "stored" }) { Path = "/Lookalike/Edit", Query = query };

        Assert.Equal([street, city], Shown(await site.GetAsync(visit)));
        Assert.Equal([street, city], Shown(await site.PostAsync(visit, "unrelated=1")));
    }

    [Fact]
    public async Task A_model_state_that_was_kept_across_a_redirect_still_shows() =>
        Assert.Equal(["Street=kept", "City="], Shown(await site.GetAsync(new(new Address { Street = "stored" }) { Path = "/Lookalike/Restore" })));

    private static object Do(object model, Action change)
    {
        change();
        return model;
    }

    private static string[] Shown(IParentNode page) =>
        [.. page.QuerySelectorAll("input:not([type=hidden])").Select(input => $"{input.GetAttribute("name")}={input.GetAttribute("value")}")];
}

/// <summary>Its parameters have the names of the model's properties.</summary>
public sealed class LookalikeController : Controller
{
    public IActionResult Edit([System.ComponentModel.DataAnnotations.StringLength(10)] string? street, string? city) =>
        View("/Site/Form.cshtml", Visit.Of(HttpContext).Model);

    public IActionResult Restore()
    {
        ModelState.SetModelValue("Street", new ValueProviderResult("kept"));
        return Edit(null, null);
    }
}
