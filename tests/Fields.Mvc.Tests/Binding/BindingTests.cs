using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.Mvc.Tests.Binders;

/// <summary>Models and actions with which MVC alone would lose an edit.</summary>
public class BindingTests(FieldsSite site)
{
    [Fact]
    public async Task Collections_that_start_out_read_only_keep_their_rows()
    {
        static Sealed Sample() => new()
        {
            A = [1, 2],
            B = [3],
            C = ["x"],
            D = [new() { Street = "High Street" }],
            E = [4],
            F = new Dictionary<string, int> { ["k"] = 5 },
            G = new HashSet<int> { 6 },
        };
        var visit = new Visit(Sample()) { Path = "/Sealed/Edit" };
        await using var tab = await Tab.OpenAsync(site, visit);
        Assert.Equal(["Fixed[0]"], await tab.Page.EvaluateAsync<string[]>("[...document.querySelectorAll('[readonly]')].map(input => input.name)"));
        await tab.SubmitAsync();

        Assert.Empty(visit.Refused);
        Snapshot.AssertEqual(Sample(), visit.Bound);
    }

    [Fact]
    public async Task A_bound_property_with_another_name_posts_under_that_name()
    {
        var visit = new Visit(new Address { Street = "High Street" }) { Path = "/Forms/Renamed" };
        await using var tab = await Tab.OpenAsync(site, visit);
        await tab.Named("addr.City").FillAsync("Bath");
        await tab.Named("addr.Street").FillAsync("");
        await tab.Named("words").FillAsync("quiet");
        await tab.SubmitAsync(isValid: false);

        Assert.Equal("Bath", ((Address)visit.Bound!).City);
        Assert.Equal("#addr_Street", await tab.Page.Locator("[role=alert] a").GetAttributeAsync("href"));
        Assert.Equal("QUIET", await tab.Named("words").InputValueAsync());
    }

    [Theory]
    [InlineData("Model=Beetle", "Make=VW")]
    [InlineData("model.Model=Beetle", "model.Make=VW")]
    public async Task A_parameter_with_the_name_of_one_of_its_properties_binds(string first, string second)
    {
        var visit = new Visit(new Car()) { Path = "/Car/Edit", Query = "&make=route" };
        await site.PostAsync(visit, first, second);
        Snapshot.AssertEqual(new Car { Make = "VW", Model = "Beetle" }, visit.Bound);
    }

    [Theory]
    [InlineData("")]
    [InlineData("model.")]
    public async Task It_binds_too_where_that_property_is_an_object(string prefix)
    {
        var visit = new Visit(new Van()) { Path = "/Van/Edit" };
        await site.PostAsync(visit, $"{prefix}Make=Ours", $"{prefix}Model.Make=VW", $"{prefix}Model.Model=T2");
        Snapshot.AssertEqual(new Van { Make = "Ours", Model = new() { Make = "VW", Model = "T2" } }, visit.Bound);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Too_many_rows_are_an_error_on_the_field_and_none_is_lost(bool isDictionary)
    {
        await using var roomy = await FieldsSite.StartAsync(builder => builder.Services.Configure<FormOptions>(forms => forms.ValueCountLimit = 5000));
        var visit = new Visit(isDictionary ? new Box<Dictionary<string, string>>([]) : new Box<List<string>>([]));
        var page = await roomy.PostAsync(visit, Enumerable.Range(0, 1025).SelectMany<int, string>(row => isDictionary
            ? [$"Value.Index={row}", $"Value[{row}].Key=k{row}", $"Value[{row}].Value=v{row}"]
            : [$"Value.Index={row}", $"Value[{row}]=v{row}"]));

        Assert.Equal(["Value: There can be at most 1024 rows."], visit.Refused);
        Assert.Equal(Enumerable.Range(0, 1025).Select(row => $"v{row}"), page.Values("input[value^=v]", "value"));
        Assert.Contains(roomy.Server.Logs.Entries, entry => entry.Message.StartsWith("Value has 1025 rows", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("/Order/Edit", 20, false)]
    [InlineData("/Order/Edit", 200, true)]
    [InlineData("/Roomy/Edit", 200, false)]
    public async Task A_form_that_cannot_be_saved_warns_when_it_is_drawn(string path, int rows, bool isTooLarge)
    {
        await using var own = await FieldsSite.StartAsync();
        var order = new Order { Customer = "Ada", Lines = [.. Enumerable.Range(0, rows).Select(_ => new Line { Product = "Ink", Quantity = 1 })] };
        var visit = new Visit(order) { Path = path };
        var page = await own.GetAsync(visit);
        var warnings = own.Server.Logs.Entries.Count(entry => entry.Message.Contains("Raise ValueCountLimit", StringComparison.Ordinal));
        await own.ResubmitAsync(visit, page);

        Assert.Equal((isTooLarge ? 1 : 0, isTooLarge), (warnings, visit.Refused.Length > 0));
    }

    [Theory]
    [InlineData("en-US", "1,5", null)]
    [InlineData("en-US", "0,125", null)]
    [InlineData("en-US", "12,34.5", null)]
    [InlineData("en-US", "1,", null)]
    [InlineData("en-US", "1234,567", null)]
    [InlineData("en-US", "-1,234,567.5", -1234567.5)]
    [InlineData("en-IN", "12,34,567", 1234567.0)]
    [InlineData("de-DE", "1.5", null)]
    [InlineData("de-DE", "1.500,25", 1500.25)]
    [InlineData("fr-FR", "1 5", null)]
    [InlineData("fr-FR", " 1 500,5 ", 1500.5)]
    public async Task A_group_separator_in_the_wrong_place_is_an_error(string culture, string text, double? expected)
    {
        foreach (var box in new object[] { new Box<decimal>(7), new Box<double?>(7), new Box<float>(7) })
        {
            var visit = new Visit(box) { Culture = culture };
            var page = await site.PostAsync(visit, $"Value={text}");

            Assert.Equal(expected is null ? [text] : [], page.Values("[aria-invalid]", "value"));
            Assert.Equal(expected ?? 7, Convert.ToDouble(((dynamic)box).Value));
        }
    }

    [Fact]
    public async Task A_blank_value_is_called_required_in_the_apps_words()
    {
        var visit = new Visit(new Blanks());
        await site.PostAsync(visit, "Count=", "Day= ", "Price=", "Binding=", "Sizes.Index=0", "Sizes[0]=", "Names.Index=0", "Names[0]=", "Notes.Index=0", "Notes[0]=");
        Assert.Equal(
            [
                "Binding: The Binding field is required.", "Count: The Count field is required.", "Day: The Delivery day field is required.",
                "Names[0]: Enter a value, or remove the row.", "Price: Name a price.", "Sizes[0]: Enter a value, or remove the row.",
            ],
            visit.Refused);
    }

    public sealed class Blanks
    {
        public int Count { get; set; }

        [Display(Name = "Delivery day")]
        public DateOnly Day { get; set; }

        [Required(ErrorMessage = "Name a price.")]
        public decimal Price { get; set; }

        public Binding Binding { get; set; }

        public List<int> Sizes { get; set; } = [];

        public List<string> Names { get; set; } = [];

        public List<string?> Notes { get; set; } = [];
    }
}

public sealed class Sealed
{
    public IReadOnlyList<int> A { get; set; } = [];

    public IReadOnlyList<int> B { get; set; } = [];

    public IEnumerable<string> C { get; set; } = [];

    public IReadOnlyCollection<Address> D { get; set; } = ImmutableList<Address>.Empty;

    public IList<int> E { get; set; } = Array.Empty<int>();

    public IDictionary<string, int> F { get; set; } = ReadOnlyDictionary<string, int>.Empty;

    public ISet<int>? G { get; set; }

    public IList<int> Fixed { get; } = ImmutableArray.Create(7);
}

public sealed class Car
{
    public string? Make { get; set; }

    public string? Model { get; set; }
}

public sealed class Van
{
    public string? Make { get; set; }

    public Car? Model { get; set; }
}

public sealed class SealedController : FormController<Sealed>;

public sealed class CarController : FormController<Car>;

public sealed class VanController : FormController<Van>;

public sealed class RoomyController : VisitController
{
    [HttpPost, RequestFormLimits(ValueCountLimit = 5000)]
    public IActionResult Edit(Order order) => Show(order);
}

public sealed class RenamedPage : PageModel
{
    [BindProperty(Name = "addr")]
    public Address? Home { get; set; }

    [BindProperty(Name = "words")]
    public string? Motto { get; set; }

    public void OnGet() => Home = (Address)Visit.Of(HttpContext).Model!;

    public void OnPost()
    {
        Visit.Of(HttpContext).Record(Home, ModelState);
        Motto = Motto?.ToUpperInvariant();
    }
}
