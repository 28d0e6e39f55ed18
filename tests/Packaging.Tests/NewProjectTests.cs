using System.Text.RegularExpressions;

namespace Packaging.Tests;

public sealed class NewProjectTests(Feed feed)
{
    // Only a covered view knows that this value lands at the start of a URL.
    private const string Probe = """<a href="@ViewContext.HttpContext.Request.Query["q"].ToString()">probe</a>""";
    private const string Query = "?q=javascript:f()";
    private const string Covered = """<a href="about:invalid#blocked">probe</a>""";
    private const string Uncovered = """<a href="javascript:f()">probe</a>""";
    private const string NoWarnings = " 0 Warning(s)";

    [Theory]
    [InlineData("Mvc", "mvc", "Views/Home/Privacy.cshtml", "", "/Home/Privacy")]
    [InlineData("WebApp", "webapp", "Pages/Privacy.cshtml", "@page\n", "/Privacy")]
    public async Task The_package_and_two_lines_cover_a_new_app(string name, string template, string view, string directive, string path)
    {
        var app = await UserProject.CreateAsync(feed, name, template);
        app.AddPackage("FieldEncoding.AspNetCore");
        app.AddSetUpLines("AddFieldEncoding");
        app.Write(view, directive + Probe);

        Assert.Contains(NoWarnings, await app.BuildAsync());
        var pages = await app.GetAsync(["/", path + Query]);
        Assert.Contains($"<title>Home page - {name}</title>", pages[0], StringComparison.OrdinalIgnoreCase);
        Assert.Contains(Covered, pages[1]);

        // The template's own layout, untouched, follows the settings.
        var withUrlCodec = await app.GetAsync(["/"], "--FieldEncoding:Codecs:Expression=url");
        Assert.Contains($"<title>Home+page - {name}</title>", withUrlCodec[0], StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public async Task Public_base_pages_of_an_app_and_of_its_library_are_covered_without_a_warning()
    {
        var library = await UserProject.CreateAsync(feed, "Theme", "razorclasslib", "--support-pages-and-views");
        library.AddPackage("FieldEncoding.AspNetCore");
        library.Write("ThemePage.cs", "namespace Theme; public abstract class ThemePage<T> : Microsoft.AspNetCore.Mvc.Razor.RazorPage<T>;");

        // This one has no views, so its extension must go on taking the framework's class.
        var helpers = await UserProject.CreateAsync(feed, "Helpers", "classlib");
        helpers.AddPackage("FieldEncoding.AspNetCore");
        helpers.Write("Hello.cs", "public static class Hello { public static string Greet<T>(this Microsoft.AspNetCore.Mvc.Razor.RazorPage<T> page) => \"hello\"; }");

        var app = await UserProject.CreateAsync(feed, "OwnBase", "webapp");
        app.AddProject("Theme");
        app.AddProject("Helpers");
        app.SetProperty("TreatWarningsAsErrors", "true");
        app.AddSetUpLines("AddFieldEncoding");
        app.Write("SitePage.cs", "using Microsoft.AspNetCore.Mvc.RazorPages; namespace OwnBase; public abstract class SitePage : Page { public string Site => \"own\"; public object? Raw(object? value) => value; }");
        app.Write("Pages/Own.cshtml", $"@page\n@inherits SitePage\n@Site {Probe}");
        app.Write("Pages/Themed.cshtml", "@page\n<partial name=\"_Themed\" /><partial name=\"_Greeting\" />");
        app.Write("Pages/_Themed.cshtml", $"@inherits Theme.ThemePage<TModel>\n{Probe}");
        app.Write("Pages/_Greeting.cshtml", "<p>@this.Greet()</p>");

        Assert.Contains(NoWarnings, await app.BuildAsync());
        var pages = await app.GetAsync(["/Own" + Query, "/Themed" + Query]);
        Assert.Contains($"own {Covered}", pages[0]);
        Assert.Contains($"{Covered}<p>hello</p>", pages[1]);
    }

    [Fact]
    public async Task A_published_app_keeps_its_scoped_CSS_and_static_assets_even_under_the_filter()
    {
        var app = await UserProject.CreateAsync(feed, "Published", "webapp");
        app.AddPackage("FieldEncoding.AspNetCore");
        app.AddSetUpLines("AddFieldEncoding");
        app.Write("Pages/Scoped.cshtml", $"@page\n{Probe}");
        app.Write("Pages/Scoped.cshtml.css", "p > a { color: red }");
        app.Write("wwwroot/page.html", "<b>static</b>");

        await app.PublishAsync();
        var pages = await app.GetAsync(["/Scoped" + Query, "/Published.styles.css", "/page.html"], "--FieldEncoding:FilteringCodecForContentType:text/*=html");

        var scope = Regex.Match(pages[0], """<a (b-\w+) href="about:invalid#blocked">probe</a>""").Groups[1];
        Assert.True(scope.Success, pages[0]);
        Assert.Matches("""<link rel="stylesheet" href="/Published\.\w+\.styles\.css""", pages[0]);
        Assert.Contains($"p > a[{scope}] {{ color: red }}", pages[1]);
        Assert.Equal("<b>static</b>", pages[2]);
        Assert.Empty(Directory.GetFiles(Path.Combine(feed.Root, "Published", "bin", "out"), "*Generator*"));
    }

    [Fact]
    public async Task With_the_hook_off_only_views_that_inherit_are_covered()
    {
        var app = await UserProject.CreateAsync(feed, "HookOff", "webapp");
        app.AddPackage("FieldEncoding.AspNetCore");
        app.SetProperty("FieldEncodingBasePages", "false");
        app.AddSetUpLines("AddFieldEncoding");
        app.Write("Pages/Stock.cshtml", $"@page\n{Probe}");
        app.Write("Pages/Chosen.cshtml", $"@page\n@inherits FieldEncoding.AspNetCore.EncodingPage\n{Probe}");

        Assert.Contains(NoWarnings, await app.BuildAsync());
        var pages = await app.GetAsync(["/Stock" + Query, "/Chosen" + Query]);
        Assert.Contains(Uncovered, pages[0]);
        Assert.Contains(Covered, pages[1]);
    }

    [Fact]
    public async Task Other_hidden_types_still_get_their_warning()
    {
        var library = await UserProject.CreateAsync(feed, "Hiding", "razorclasslib", "--support-pages-and-views");
        library.AddPackage("FieldEncoding.AspNetCore");
        library.Write("Hiding.cs", "namespace Microsoft.AspNetCore.Http; class Endpoint { public Endpoint? Next => null; }");

        var warnings = (await library.BuildAsync()).Split('\n').Where(line => line.Contains("warning CS0436"));

        Assert.Contains("'Endpoint'", Assert.Single(warnings.Distinct()));
    }
}
