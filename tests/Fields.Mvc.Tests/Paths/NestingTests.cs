using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.Mvc.Tests.Paths;

public class NestingTests(FieldsSite site)
{
    public static MatrixTheoryData<string, string> ViewsAndModels { get; } = new(["/Site/Form.cshtml", "/Site/Display.cshtml"], ["chain", "getter", "list"]);

    [Theory]
    [MemberData(nameof(ViewsAndModels))]
    public async Task More_than_32_levels_is_an_error(string view, string kind)
    {
        object model = kind switch { "chain" => Chain(33), "getter" => new Endless(), _ => new EndlessList() };
        Assert.StartsWith($"{model.GetType().Name} is nested more than 32 levels deep, at ", await site.FailureAsync(new(model, view)));
    }

    [Fact]
    public async Task Exactly_32_levels_render() => Assert.Equal(32, (await site.GetAsync(Chain(32))).Names().Length);

    [Fact]
    public async Task A_table_cell_does_not_follow_an_endless_getter() =>
        Assert.Equal(["leaf, leaf"], (await site.GetAsync(new[] { new EndlessList() }, "/Site/Table.cshtml")).Texts("td:last-child"));

    [Fact]
    public async Task A_cycle_ends_and_so_does_a_null_of_an_enclosing_type()
    {
        var ring = Chain(2);
        ring.Next!.Next = ring;

        Assert.Equal(["Name", "Next.Name"], (await site.GetAsync(ring)).Names());
        Assert.Equal(["Name", "Next", "Name", "Next"], (await site.GetAsync(ring, "/Site/Display.cshtml")).Texts("dt"));
        Assert.Equal(["Name"], (await site.GetAsync(new Link())).Names());
    }

    [Fact]
    public async Task Objects_that_all_refer_to_each_other_are_an_error()
    {
        var all = Enumerable.Range(0, 12).Select(_ => new Peer()).ToList();
        all.ForEach(peer => peer.Others = [.. all]);
        Assert.StartsWith("Peer has more than 20000 nested objects", await site.FailureAsync(new(all[0], "/Site/Display.cshtml")));
    }

    [Fact]
    public async Task A_null_parent_renders_its_children_from_metadata() =>
        Assert.Equal(["Name", "DateOfBirth", "Password", "Address.Street", "Address.City"], (await site.GetAsync(new Person())).Names());

    [Fact]
    public async Task A_form_past_the_value_count_limit_gets_a_message()
    {
        var pairs = Enumerable.Range(0, new FormOptions().ValueCountLimit + 1).Select(index => $"Lines.Index={index}").ToList();
        var page = await site.PostAsync(new(Order.Sample()), pairs);
        Assert.Contains("value count limit 1024 exceeded", page.One(".fields-summary").Words());

        // With antiforgery, as on every Razor Page, the request is refused before the action.
        await using var guarded = await FieldsSite.StartAsync(builder => builder.Services.Configure<MvcOptions>(mvc => mvc.Filters.Add(new AutoValidateAntiforgeryTokenAttribute())));
        foreach (var isPage in new[] { false, true })
        {
            using var response = await guarded.SendAsync(new(Order.Sample()) { IsPage = isPage }, pairs);
            Assert.Equal(System.Net.HttpStatusCode.BadRequest, response.StatusCode);
            Assert.Matches("nothing was saved.*value count limit 1024 exceeded", await response.Content.ReadAsStringAsync());
        }
    }

    private static Link Chain(int length) => new() { Next = length == 1 ? null : Chain(length - 1) };

    public sealed class Link
    {
        public string? Name { get; set; }

        public Link? Next { get; set; }
    }

    public sealed class Endless
    {
        public Endless Left => new();

        public Endless Right => new();
    }

    public sealed class EndlessList
    {
        public string Name => "leaf";

        public List<EndlessList> Children => [new(), new()];
    }

    public sealed class Peer
    {
        public List<Peer> Others { get; set; } = [];
    }
}
