using System.ComponentModel.DataAnnotations;
using System.Drawing;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using MoneyPlugin.Seams;

namespace Fields.Mvc.Tests.Seams;

/// <summary>The documented extensions are in the plugin, which sees only the public API.</summary>
public sealed class SeamTests : IAsyncLifetime
{
    private FieldsSite _site = null!;

    public async ValueTask InitializeAsync() => _site = await FieldsSite.StartAsync(Register);

    public ValueTask DisposeAsync() => _site.DisposeAsync();

    [Fact]
    public async Task A_widget_is_chosen_by_hint_and_its_value_comes_back()
    {
        var visit = new Visit(new Paint()) { Theme = "bootstrap5" };
        await using var tab = await Tab.OpenAsync(_site, visit);
        await tab.Page.GetByLabel("Shade").And(tab.Page.Locator("[type=color].form-control[value='#ff0000']")).FillAsync("#00ff00");
        await tab.SubmitAsync();

        Assert.Equal("#00ff00", ((Paint)visit.Bound!).Shade);
    }

    [Fact]
    public async Task A_widget_is_chosen_by_a_base_type()
    {
        var page = await _site.GetAsync(new Box<Dog>(new() { Name = "\"><script>" }));

        Assert.Equal("\"><script>", page.One("input[name='Value.Name'][onfocus]").GetAttribute("value"));
        Assert.Equal(["/js/pets.js"], page.Values("fieldset script", "src"));
    }

    [Fact]
    public async Task A_template_wins_over_a_widget()
    {
        await using var site = await FieldsSite.StartAsync(builder => builder.Services.AddFields().AddWidget<ColourWidget>(typeof(string)));
        var page = await site.GetAsync(new(new Examples.Book()) { Names = "title, isbn" });
        Assert.Equal(["color", "text"], page.Values("#Title, #Isbn", "type"));
    }

    [Fact]
    public async Task A_widgets_values_are_escaped_for_their_places()
    {
        const string Name = "');document.title='run';('";
        await using var tab = await Tab.OpenAsync(_site, new(new Address()));
        await tab.Page.GotoAsync("about:blank");
        await tab.Page.SetContentAsync((await _site.GetAsync(new Box<Dog>(new() { Name = Name }))).One("[onfocus]").OuterHtml);
        await tab.Page.Locator("input").FocusAsync();

        Assert.Equal(Name, await tab.Page.TitleAsync());
    }

    [Theory]
    [InlineData("/Site/Display.cshtml", "dd")]
    [InlineData("/Site/Table.cshtml", "td")]
    public async Task A_display_is_chosen_by_type(string view, string parent)
    {
        var box = new Box<Point?>(new(1200, 3));
        var link = (await _site.GetAsync(parent == "td" ? new[] { box } : box, view)).One($"{parent} > a");
        Assert.Equal(("/map?x=1200&y=3", "1,200, 3"), (link.GetAttribute("href"), link.TextContent));
    }

    [Fact]
    public async Task A_theme_is_a_set_of_class_names()
    {
        await using var themed = await FieldsSite.StartAsync(Register, "Fields:Theme=Bulma");
        var page = await themed.GetAsync(new(new Address()) { Errors = { ["City"] = "No." } });

        Assert.Equal("No.", page.One(".field > label.label + input.input.is-danger + .help").Words());
        Assert.Equal("form-control form-control-sm", (await themed.GetAsync(new(new Address()) { Theme = "small" })).Control("City").ClassName);
        Assert.Throws<ArgumentException>(() => new ServiceCollection().AddFields().AddTheme(new() { Name = "bad", Input = "a\" onclick=\"b" }));
    }

    [Fact]
    public async Task A_store_supplies_keys_constraints_and_associations()
    {
        var visit = new Visit(new Part { Number = 4, Name = "Bolt" }) { IsPage = true };
        await using var tab = await Tab.OpenAsync(_site, visit);
        Assert.Equal(["Name*", "Weight*", "Supplier*"], await tab.Page.Locator("label").AllInnerTextsAsync());

        await tab.Named("Input.Name").FillAsync("");
        await tab.Named("Input.Weight").FillAsync("1.25");
        await tab.SubmitAsync(isValid: false);
        Assert.Equal(
            ["The Name field is required.", "Use at most 1 decimal places.", "The Supplier field is required."],
            await tab.Page.Locator(".fields-errors > div").AllInnerTextsAsync());

        await tab.Named("Input.Name").FillAsync("Nut");
        await tab.Named("Input.Weight").FillAsync("1.2");
        await tab.Named("Input.SupplierCode").SelectOptionAsync(new Microsoft.Playwright.SelectOptionValue { Label = "Bolt & <Nut>" });
        await tab.SubmitAsync();
        Assert.Empty(visit.Refused);
        Assert.Equal("b", ((Part)visit.Bound!).SupplierCode);
    }

    [Fact]
    public async Task A_stores_limits_need_no_help_from_the_form()
    {
        var visit = new Visit(new Part { SupplierCode = "a" });
        await _site.PostAsync(visit, "Name=Eleven long");
        Assert.Equal(["Name: Use at most 10 characters."], visit.Refused);
    }

    [Fact]
    public async Task Each_bean_of_a_page_has_its_own_state()
    {
        var page = await _site.GetAsync(new Address[] { new(), new(), new() }, "/Seams/Two.cshtml");

        Assert.Equal(["a.Street"], page.Values("[readonly]", "name"));
        Assert.Equal(["first,second", "first", ""], page.Forms.Select(form => string.Join(',', form.Values("[name=stamp]", "value"))));
        Assert.Equal(["off", "on", ""], page.Values("form", "autocomplete"));
    }

    [Fact]
    public async Task A_guard_hides_and_locks_properties_in_every_tag()
    {
        var staff = new Staff { Salary = 4711, Home = new() { Street = "4711", City = "4711" }, Deputy = new() { Salary = 4711 } };
        var guarded = await _site.GetAsync(staff, "/Seams/Guarded.cshtml");
        var open = await _site.GetAsync(new(staff, "/Seams/Guarded.cshtml") { Query = "&boss=1" });

        Assert.Equal(["Name", "Deputy.Name"], guarded.Values("[readonly]", "name"));
        Assert.DoesNotMatch("4711|Salary|Street|City", guarded.Body!.InnerHtml);
        Assert.Equal("", guarded.One("#named").Words());
        Assert.Equal(["4711", "4711"], open.Texts("#named td"));
    }

    private static void Register(WebApplicationBuilder builder)
    {
        // begin-snippet: seams-register
        builder.Services.AddFields()
            .AddWidget<ColourWidget>("colour")
            .AddDisplay<PointDisplay>(typeof(Point));
        // end-snippet

        // begin-snippet: seams-theme
        builder.Services.AddFields()
            .AddTheme(new() { Name = "bulma", Field = "field", Label = "label", Input = "input", InvalidControl = "is-danger", Errors = "help is-danger" })
            .AddTheme(FieldTheme.Bootstrap with { Name = "small", Input = "form-control form-control-sm" });
        // end-snippet

        builder.Services.AddFields().AddPersistence<CatalogStore>().AddWidget<PetWidget>(typeof(Pet)).AddGuard<PayGuard>();
    }

    public sealed class Paint
    {
        [UIHint("Colour")]
        public string Shade { get; set; } = "#ff0000";
    }

    public class Pet
    {
        public string? Name { get; set; }
    }

    public sealed class Dog : Pet;

    public sealed class Staff
    {
        public string? Name { get; set; }

        public int Salary { get; set; }

        public Address? Home { get; set; }

        public Staff? Deputy { get; set; }
    }

    private sealed class PetWidget : FieldWidget
    {
        public override WidgetLayout LayoutOf(FieldModel field) => WidgetLayout.Group;

        public override ValueTask RenderAsync(FieldModel field, FieldWriter html)
        {
            var name = (field.Value as Pet)?.Name;
            html.Write($"<input name=\"{field.Name}.Name\" value=\"{name}\" onfocus=\"document.title = ('{name}')\">");
            html.WriteAsset(field, "/js/pets.js");
            return default;
        }
    }

    private sealed class PayGuard : IFieldGuard
    {
        public bool Applies(HttpContext context) => !context.Request.Query.ContainsKey("boss");

        public FieldAccess AccessTo(HttpContext context, PropertyPlan plan, object? owner, bool isInForm) =>
            plan.Owner?.Type != typeof(Staff) ? FieldAccess.Editable : plan.Name switch
            {
                nameof(Staff.Salary) or nameof(Staff.Home) => FieldAccess.Hidden,
                nameof(Staff.Name) => FieldAccess.ReadOnly,
                _ => FieldAccess.Editable,
            };
    }
}
