using System.Net;
using System.Text.RegularExpressions;
using Fields.EntityFrameworkCore.Tests;
using Testing;

namespace Packaging.Tests;

/// <summary>Takes commands and code from the docs' own text, and follows them in new projects.</summary>
public sealed class DocumentedStepsTests(Feed feed)
{
    private static readonly string Readme = File.ReadAllText(Path.Combine(Feed.Checkout, "README.md"));
    private static readonly string Scaffolding = File.ReadAllText(Path.Combine(Feed.Checkout, "docs", "scaffolding.md"));

    [Fact]
    public async Task The_README_s_examples_run_with_Fields_alone_and_its_templates_can_be_copied()
    {
        var app = await UserProject.CreateAsync(feed, "Readme", "webapp");
        app.Write("Pages/Places.cshtml", "@page\n" + Blocks(Readme, "cshtml")[0]);
        await app.BuildAsync();
        Assert.Equal(["O&#x27;Neil &amp; Sons", "nobody", "O'Neil ", "javascript:alert(1)"], await ReadInBrowserAsync((await app.GetAsync(["/Places"]))[0]));

        app.AddPackage("Fields.Mvc");
        app.Replace("Program.cs", "var app = builder.Build();", Blocks(Readme, "csharp")[0]);
        app.Write("Book.cs", """
            namespace Readme;
            public record Book(string Title = "Tom & Jerry") { public Shelf Shelf { get; set; } = new(); }
            public record Shelf(int Number = 7);
            """);
        app.Write("Pages/_Form.cshtml", Blocks(Readme, "cshtml")[1]);
        app.Write("Pages/Form.cshtml", """
            @page
            @addTagHelper *, Fields.Mvc
            @{ var book = new Book(); var books = new[] { book }; }
            <partial name="_Form" model="book" /><f:display bean="book" /><f:table collection="books" />
            """);
        Assert.Contains(" 0 Warning(s)", await app.BuildAsync());
        var pages = await app.GetAsync(["/Places", "/Form", "/_content/Fields.Mvc/fields.css"], "--environment=Development");
        Assert.Equal(["O'Neil & Sons", "O'Neil & Sons", "O'Neil & Sons", "about:invalid#blocked"], await ReadInBrowserAsync(pages[0]));
        Assert.Equal(["Title=Tom & Jerry", "Shelf.Number=7"], Controls(pages[1]));
        Assert.Contains(".fieldcontain", pages[2]);

        // The stylesheet that a Tailwind app imports leads to the theme's class names.
        var source = Regex.Match(File.ReadAllText(Path.Combine(app.Folder, "obj", "fields.tailwind.css")), "@source \"(.+?)\"").Groups[1].Value;
        Assert.Contains("dark:", File.ReadAllText(Path.Combine(app.Folder, "obj", source)));

        var marks = await CopyTemplatesAsync(app);
        Assert.Contains(" 0 Warning(s)", await app.BuildAsync());
        var copied = (await app.GetAsync(["/Form"]))[0];
        Assert.Contains(Mark("_fields/default/_wrapper.cshtml"), marks);
        Assert.All(marks, mark => Assert.Contains(mark, copied));
        Assert.Equal(Controls(pages[1]), Controls(copied));
    }

    [Fact]
    public async Task The_scaffolding_page_leads_from_an_empty_project_to_working_pages_whose_views_can_be_copied()
    {
        var folder = feed.Root;
        foreach (var command in Commands(Blocks(Scaffolding, "sh")[0]))
        {
            folder = command is ["cd", var name] ? Path.Combine(folder, name) : folder;
            await (command switch
            {
                ["cd", _] => Task.CompletedTask,
                [_, "add", "package", "Fields.EntityFrameworkCore"] => Dotnet.RunAsync(folder, [.. command[1..], "--version", feed.Version]),
                _ => Dotnet.RunAsync(folder, command[1..]),
            });
        }

        var app = new UserProject(feed, Path.GetFileName(folder));
        app.SetProperty("TreatWarningsAsErrors", "true");
        app.SetProperty("WarningsNotAsErrors", "NU1603");
        foreach (Match file in Regex.Matches(Scaffolding, @"`(\w+\.cs)`:\n\n```csharp\n(.*?)```", RegexOptions.Singleline))
        {
            app.Write(file.Groups[1].Value, file.Groups[2].Value);
        }

        await UseShelfAsync(app);

        var marks = await CopyTemplatesAsync(app);
        var html = await UseShelfAsync(app) + await UseBackOfficeAsync(app);
        Assert.Contains(Mark("Scaffold/Edit.cshtml"), marks);
        Assert.All(marks.Except([Mark("layouts/_fields/_embedded.cshtml")]), mark => Assert.Contains(mark, html));
    }

    /// <summary>Creates, edits and deletes an author with a book, and returns the HTML of each page on the way.</summary>
    private static async Task<string> UseShelfAsync(UserProject app)
    {
        await using var site = await app.RunAsync();
        using var visitor = new Visitor(site.Address);

        var empty = await visitor.GetAsync("/");
        var author = (await (await visitor.OpenFormAsync(empty.LinkTo("New Author"))).Set("Name", "O'Neil & Sons").SubmitAsync()).ExpectSaved();
        var create = await visitor.OpenFormAsync(author.LinkTo("Add Book"));
        var parent = (await create.Set("Title", "Draft").Set("Published", "1813-01-28").SubmitAsync()).ExpectSaved();
        var book = await visitor.GetAsync(parent.LinkTo("Draft"));
        var edit = await visitor.OpenFormAsync(book.LinkTo("Edit"));
        (await edit.Set("Title", "<Final>").SubmitAsync()).ExpectSaved();
        var list = await visitor.GetAsync("/Book?q=final");
        var delete = await visitor.OpenFormAsync(author.LinkTo("Delete"));
        (await delete.SubmitAsync()).ExpectSaved();
        var gone = (await edit.Set("Title", "Too late").SubmitAsync()).Expect(HttpStatusCode.Conflict);

        Assert.Equal(["<Final>", "O'Neil & Sons"], list.Texts("tbody td")[..2]);
        Assert.Empty((await visitor.GetAsync("/Book")).FirstColumn);
        var styles = await Task.WhenAll(list.Document.QuerySelectorAll("link[rel=stylesheet]").Select(link => visitor.GetAsync(link.GetAttribute("href")!)));
        Assert.Equal([HttpStatusCode.OK, HttpStatusCode.OK], styles.Where(style => style.Html.Contains("--fields-text")).Select(style => style.Status));
        return string.Concat(create.Page.Html, book.Html, edit.Page.Html, list.Html, delete.Page.Html, gone.Html);
    }

    /// <summary>Adds a home page, a filter, an action and a history, and returns the HTML of their pages.</summary>
    private static async Task<string> UseBackOfficeAsync(UserProject app)
    {
        app.Replace("Shelf.cs", "Set<Book>();", "Set<Book>(); protected override void OnModelCreating(ModelBuilder model) => model.AddScaffoldHistory();");
        app.Write("BackOffice.cs", """
            using Fields.EntityFrameworkCore;
            namespace Shelf;
            public class HomeController : ScaffoldHomeController;
            public class AuthorDescription : IScaffoldDescription<Author>
            {
                public void Describe(ScaffoldBuilder<Author> authors) => authors
                    .History()
                    .Filter("Short names", author => author.Name.Length < 5)
                    .Action("Retire", (author, change) => change.Refuse("Still writing."), new() { Confirm = true });
            }
            """);
        Array.ForEach(Directory.GetFiles(app.Folder, "shelf.db*"), File.Delete);
        await using var site = await app.RunAsync();
        using var visitor = new Visitor(site.Address);

        var home = (await visitor.GetAsync("/Home")).Expect(HttpStatusCode.OK);
        (await (await visitor.OpenFormAsync("/Author/Create")).Set("Name", "Austen").SubmitAsync()).ExpectSaved();
        var list = await visitor.GetAsync("/Author");
        var history = await visitor.GetAsync(list.LinkTo("History"));
        var retire = list.Document.QuerySelector("button[formaction]")!.GetAttribute("formaction")!;
        var asked = await list.Form.Set("fields-all", "true").SubmitAsync(retire);
        var refused = await asked.Form.SubmitAsync(retire);

        Assert.Contains("Austen", history.Text);
        Assert.Contains("Still writing.", refused.Text);
        return string.Concat(home.Html, list.Html, history.Html, asked.Html, refused.Html);
    }

    /// <summary>Runs the copy command, adds a mark to each copy that writes markup, and runs it again, which must keep the marks.</summary>
    private static async Task<List<string>> CopyTemplatesAsync(UserProject app)
    {
        var command = Commands(Blocks(Scaffolding, "sh")[1]).Single()[1..];
        await Dotnet.RunAsync(app.Folder, command);

        var views = Path.Combine(app.Folder, "Views");
        var marks = new List<string>();
        foreach (var file in Directory.GetFiles(views, "*.cshtml", SearchOption.AllDirectories).Where(file => !Path.GetFileName(file).StartsWith("_View", StringComparison.Ordinal)))
        {
            marks.Add(Mark(Path.GetRelativePath(views, file).Replace('\\', '/')));
            await File.AppendAllTextAsync(file, marks[^1]);
        }

        await Dotnet.RunAsync(app.Folder, command);
        return marks;
    }

    private static async Task<string[]> ReadInBrowserAsync(string html)
    {
        var page = await Chromium.NewPageAsync();
        await page.SetContentAsync(html);
        var read = await page.EvaluateAsync<string[]>("""
            () => {
                let greeted = 'nobody';
                window.greet = who => greeted = who;
                document.querySelector('main button').click();
                const [search, site] = [...document.querySelectorAll('main a')].map(link => link.getAttribute('href'));
                return [name, greeted, new URL(search, 'http://127.0.0.1').searchParams.get('q'), site];
            }
            """);
        await page.CloseAsync();
        return read;
    }

    private static string[] Controls(string html) =>
    [
        .. new AngleSharp.Html.Parser.HtmlParser().ParseDocument(html).QuerySelectorAll("input:not([type=hidden])")
            .Select(input => $"{input.GetAttribute("name")}={input.GetAttribute("value")}"),
    ];

    private static string Mark(string path) => $"<!-- {path} -->";

    private static string[] Blocks(string page, string language) =>
        [.. Regex.Matches(page, $"```{language}\n(.*?)```", RegexOptions.Singleline).Select(block => block.Groups[1].Value)];

    private static IEnumerable<string[]> Commands(string block) => block.Trim().Split('\n').Select(line => line.Replace("\"", "").Split(' '));
}
