using Fields.Mvc.Tests.Themes;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.Mvc.Tests.Validation;

public class SummaryTests(FieldsSite site)
{
    [Fact]
    public async Task The_summary_takes_focus_and_each_link_leads_to_its_field_in_the_forms_order()
    {
        await using var tab = await Tab.OpenAsync(site, new(new Booking()) { Errors = Booking.Errors().Reverse().ToDictionary() });
        Assert.Equal("alert", await tab.Page.EvaluateAsync<string>("document.activeElement.role"));

        Assert.Equal(
            ["Customer", "Starts", "Binding", "Express", "Days", "Newsletter", "Guests[1].Age", "Stops[0].Street", "Stops[0].City", "Tags[1]"],
            await tab.Page.EvaluateAsync<string[]>("[...document.querySelectorAll('[role=alert] a')].map(link => { link.click(); return document.activeElement.name; })"));
    }

    [Fact]
    public async Task Lines_that_would_read_the_same_name_their_fields()
    {
        var page = await site.PostAsync(
            new(Order.Sample()) { Then = (order, state) => Refuse(order, state, "Customer", "Stock[3].Value") },
            "Customer=Ada", "Lines.Index=7", "Lines[7].Product=", "Lines[7].Quantity=1", "Lines.Index=2", "Lines[2].Product=", "Lines[2].Quantity=1",
            "Stock.Index=3", "Stock[3].Key=a", "Stock[3].Value=1");

        Assert.Equal(
            ["Customer: Not today.", "Lines 1: The Product field is required.", "Lines 2: The Product field is required.", "Stock 1: Not today."],
            page.Texts("[role=alert] li").Order());

        static object Refuse(object order, Microsoft.AspNetCore.Mvc.ModelBinding.ModelStateDictionary state, params string[] names)
        {
            Array.ForEach(names, name => state.AddModelError(name, "Not today."));
            return order;
        }
    }

    [Fact]
    public async Task A_clean_form_has_no_summary() => Assert.Empty((await site.GetAsync(new Booking())).QuerySelectorAll("[role=alert], [aria-invalid]"));

    [Fact]
    public async Task Text_for_a_number_is_shown_as_typed_with_its_error()
    {
        var page = await site.PostAsync(new(new Box<int>(1)), "Value=abc");
        var input = page.One("#Value[type=text][value=abc][aria-invalid=true]");
        Assert.Equal("The value 'abc' is not valid for Value.", page.GetElementById(input.GetAttribute("aria-describedby")!)!.Words());
    }

    [Fact]
    public async Task With_client_validation_off_there_are_no_data_val_attributes()
    {
        await using var plain = await FieldsSite.StartAsync(builder => builder.Services.Configure<MvcViewOptions>(views => views.HtmlHelperOptions.ClientValidationEnabled = false));

        Assert.Contains("data-val", (await site.GetAsync(new Booking())).Body!.InnerHtml);
        Assert.DoesNotContain("data-val", (await plain.GetAsync(new Booking())).Body!.InnerHtml);
    }
}
