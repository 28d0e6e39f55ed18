using System.Reflection;
using System.Reflection.Metadata;
using MoneyPlugin;

namespace Fields.Mvc.Tests.Templates;

// A hot reload empties the caches of every site in the process.
[CollectionDefinition(DisableParallelization = true)]
[Collection(typeof(LookupTests))]
public class LookupTests(FieldsSite site)
{
    private const string FourTags = "/Templates/FourTags.cshtml";

    // The list in Grails' reference, with the folders that a tag names before it, and the widget steps of Grails' guide.
    private const string Steps = """
        /Views/_fields/_themes/night/named
        /Views/_fields/named
        /Areas/Admin/Views/{controller}/{action}/desk/_themes/night
        /Areas/Admin/Views/{controller}/{action}/_themes/night/standingTable
        /Areas/Admin/Views/{controller}/{action}/_themes/night
        /Areas/Admin/Views/{controller}/desk/_themes/night
        /Areas/Admin/Views/{controller}/_themes/night/standingTable
        /Areas/Admin/Views/{controller}/_themes/night
        /Views/{controller}/{action}/desk/_themes/night
        /Views/{controller}/{action}/_themes/night/standingTable
        /Views/{controller}/{action}/_themes/night
        /Views/{controller}/desk/_themes/night
        /Views/{controller}/_themes/night/standingTable
        /Views/{controller}/_themes/night
        /Views/_fields/_themes/night/manager/desk
        /Views/_fields/_themes/night/worker/desk
        /Views/_fields/_themes/night/iSeated/desk
        /Views/_fields/_themes/night/manyToOne
        /Views/_fields/_themes/night/picker
        /Views/_fields/_themes/night/asset
        /Views/_fields/_themes/night/standingTable
        /Views/_fields/_themes/night/table
        /Views/_fields/_themes/night/iFurniture
        /Views/_fields/_themes/night/default
        /Areas/Admin/Views/{controller}/{action}/desk
        /Areas/Admin/Views/{controller}/{action}/standingTable
        /Areas/Admin/Views/{controller}/{action}
        /Areas/Admin/Views/{controller}/desk
        /Areas/Admin/Views/{controller}/standingTable
        /Areas/Admin/Views/{controller}
        /Views/{controller}/{action}/desk
        /Views/{controller}/{action}/standingTable
        /Views/{controller}/{action}
        /Views/{controller}/desk
        /Views/{controller}/standingTable
        /Views/{controller}
        /Views/_fields/manager/desk
        /Views/_fields/worker/desk
        /Views/_fields/iSeated/desk
        /Views/_fields/manyToOne
        /Views/_fields/picker
        /Views/_fields/asset
        /Views/_fields/standingTable
        /Views/_fields/table
        /Views/_fields/iFurniture
        /Views/_fields/default
        """;

    private static readonly string[] Files = ["_wrapper", "_widget", "_displayWrapper", "_displayWidget"];

    public static MatrixTheoryData<bool, bool, bool, bool> Cases { get; } = new([false, true], [false, true], [false, true], [false, true]);

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task Templates_are_taken_away_one_by_one(bool hasTheme, bool hasArea, bool hasPlugin, bool isPage)
    {
        var (controller, action) = isPage ? ("Forms", "Lookup") : (hasArea ? "Staff" : "Any", "Edit");

        // The plugin's template is under the root that is tried first, so only its owner can make the app's win.
        var left = Steps.Replace("{controller}", controller).Replace("{action}", action).Split('\n')
            .SelectMany(step => (string[])["app " + (isPage || hasPlugin ? step.Replace("/Views/", "/Pages/") : step), .. hasPlugin ? ["plugin " + step] : Array.Empty<string>()])
            .ToList();
        var expected = left.Where(step => (hasTheme || !step.Contains("_themes")) && (hasArea || !step.Contains("Areas"))).ToList();
        var shelf = new Shelf();
        await using var app = await shelf.StartAsync();
        var visit = new Visit(new Manager(), FourTags) { Path = $"{(hasArea ? "/Admin" : "")}/{controller}/{action}", Theme = hasTheme ? "night" : null, Names = "desk", Text = "named" };

        foreach (var step in expected.Append(null))
        {
            shelf.Holding(left.SelectMany(AllFour));
            HotReload();
            Assert.Equal(step is null ? [] : AllFour(step), (await app.GetAsync(visit)).Texts("output"));
            left.Remove(step!);
        }
    }

    public static TheoryData<object, string> TypesAndFolders => new()
    {
        { new Box<int>(1), "int" },
        { new Box<int?>(null), "int32" },
        { new Box<bool>(true), "boolean" },
        { new Box<string>(""), "STRING" },
        { new Box<byte[]>([]), "byteArray" },
        { new Box<long[]>([]), "longArray" },
        { new Box<Binding?>(null), "enum" },
        { new Box<List<int>>([]), "iEnumerable" },
        { new Box<Address>(new()), "Box/VALUE" },
    };

    [Theory]
    [MemberData(nameof(TypesAndFolders), DisableDiscoveryEnumeration = true)]
    public async Task A_folder_is_a_types_name_or_keyword_in_any_case(object model, string folder)
    {
        var views = AllFour($"app /Views/_fields/{folder}");
        await using var app = await new Shelf().Holding([.. views, .. AllFour("app /Views/_fields/iComparable")]).StartAsync();
        Assert.Equal(views, (await app.GetAsync(new(model, FourTags) { Names = "value" })).Texts("output"));
    }

    [Fact]
    public async Task Tags_name_folders_and_pass_them_down()
    {
        await using var app = await new Shelf().Holding([.. AllFour("app /Views/_fields/a"), .. AllFour("app /Views/_fields/b")]).StartAsync();
        var page = await app.GetAsync(new Address(), "/Templates/Direct.cshtml");
        string[] Used(string id) => [.. page.Texts($"#{id} output").Select(text => text["app /Views/_fields/".Length..^".cshtml".Length])];

        Assert.Equal(["a/_wrapper", "a/_displayWrapper"], Used("wrapper"));
        Assert.Equal(["b/_widget", "b/_displayWidget"], Used("widget"));
        Assert.Equal(["a/_wrapper", "b/_widget"], Used("overridden"));
        Assert.Equal(["a/_wrapper", "a/_wrapper"], Used("all"));
        Assert.Equal(["a/_wrapper", "b/_wrapper", "a/_displayWrapper"], Used("with"));
    }

    [Theory]
    [InlineData("_displayWidget")]
    [InlineData("_displayWrapper")]
    public async Task A_display_style_is_tried_before_the_plain_template(string file)
    {
        string[] views =
        [
            $"app /Views/_fields/default/{file}-brief.cshtml",
            $"app /Views/_fields/string/{file}.cshtml",
            $"app /Views/_fields/string/{file}-table.cshtml",
            $"app /Views/_fields/_themes/night/string/{file}-table.cshtml",
        ];
        await using var app = await new Shelf().Holding(views).StartAsync();
        var page = await app.GetAsync(new Address(), "/Templates/Styles.cshtml");

        Assert.Equal([views[0], views[1], views[1], views[2], views[0], views[3]], page.Texts("output"));
    }

    [Fact]
    public async Task Settings_rename_the_templates()
    {
        string[] views = [.. new[] { "_field", "_input", "_display", "_value" }.Select(file => $"app /Views/_fields/default/{file}.cshtml")];
        await using var app = await new Shelf().Holding([.. views, .. AllFour("app /Views/_fields/string")])
            .StartAsync("Fields:Wrapper=field", "Fields:Widget=input", "Fields:DisplayWrapper=display", "Fields:DisplayWidget=value");
        Assert.Equal(views, (await app.GetAsync(new(new Address(), FourTags) { Names = "city" })).Texts("output"));
    }

    [Theory]
    [InlineData(null, "plugin")]
    [InlineData("shared", "app")]
    public async Task A_plugins_file_is_used_unless_the_app_has_the_same_one(string? theme, string owner) => Assert.Equal(
        [owner], (await site.GetAsync(new(new Box<Money>(default)) { Theme = theme })).Values("[data-from]", "data-from"));

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 2)]
    public async Task Each_path_is_logged_and_tried_once_unless_the_cache_is_off(bool isOff, int times)
    {
        await using var app = await FieldsSite.StartAsync("Logging:LogLevel:Fields=Debug", $"Fields:DisableLookupCache={isOff}");
        var visit = new Visit(new Address(), "/Site/Field.cshtml") { Names = "city" };
        await app.GetAsync(visit);
        await app.GetAsync(visit);

        string[] folders = ["Any/Edit/city", "Any/Edit/string", "Any/Edit", "Any/city", "Any/string", "Any", "_fields/address/city", "_fields/string", "_fields/default"];
        Assert.Equal(
            Enumerable.Repeat(folders, times).SelectMany(all => all).Select(folder => $"/Views/{folder}/_widget.cshtml"),
            Tried(app).Where(path => path.StartsWith("/Views", StringComparison.Ordinal) && path.EndsWith("/_widget.cshtml", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task Names_from_a_request_start_no_new_lookup()
    {
        await using var app = await FieldsSite.StartAsync("Logging:LogLevel:Fields=Debug");
        async Task<int> TriedAfterAsync(params string[] texts)
        {
            foreach (var text in texts)
            {
                Assert.Contains("City", (await app.GetAsync(new(new Address(), "/Templates/FromRequest.cshtml") { Text = text })).Names());
            }

            return Tried(app).Length;
        }

        var before = await TriedAfterAsync("unknown", "copied");
        Assert.NotEqual(0, before);
        Assert.Equal(before, await TriedAfterAsync("another", "../../Site", "COPIED", "cOpIeD", new('x', 5000)));
    }

    [Fact]
    public async Task A_partial_with_another_model_is_passed_over_and_logged()
    {
        var page = await site.GetAsync(new(new Address(), FourTags) { Names = "city", Text = "otherModel" });

        Assert.Equal(["City", "City"], page.Names());
        Assert.Contains(site.Server.Logs.Entries, entry => entry.Message.Contains("otherModel/_widget.cshtml is not used as a template", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_template_that_renders_itself_is_an_error() =>
        Assert.Contains("A template probably renders its own field", await site.FailureAsync(new(new Address(), FourTags) { Names = "city", Text = "endless" }));

    [Fact]
    public async Task A_template_around_the_built_in_checkbox_keeps_its_layout()
    {
        var page = await site.GetAsync(new(new Box<bool>(true), FourTags) { Names = "value", Text = "switch" });
        Assert.Equal("Value", page.One(".fields-check > [role=switch] ~ label").Words());
    }

    private static string[] AllFour(string folder) => [.. Files.Select(file => $"{folder}/{file}.cshtml")];

    private static string[] Tried(FieldsSite app) =>
        [.. app.Server.Logs.Entries.Select(entry => entry.Message.Split("Looking for ")).Where(parts => parts is ["", _]).Select(parts => parts[1])];

    // As the runtime does it.
    private static void HotReload() =>
        typeof(FieldModel).Assembly.GetCustomAttribute<MetadataUpdateHandlerAttribute>()!.HandlerType.GetMethod("ClearCache")!.Invoke(null, [null]);
}
