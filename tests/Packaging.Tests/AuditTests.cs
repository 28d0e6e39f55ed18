using System.Text.RegularExpressions;

namespace Packaging.Tests;

public sealed partial class AuditTests(Feed feed)
{
    private const string On = "-p:FieldEncodingAudit=true";
    private const string View = "Views/Home/Privacy.cshtml";

    private const string OldHabits = """
        @{
            string name = Context.Request.Query["name"].ToString(), filters = "&q=" + name, color = name;
            var handler = "greet()"; ViewBag.Code = "run()"; ViewBag.Json = "[1]";
            var code = Uri.EscapeDataString(name);
        }
        <p>@Html.Raw(name)</p>
        <button onclick="@handler">Go</button>
        <a href="?page=2@(filters)">Next</a>
        <a href="?code=@code">Confirm</a>
        @Html.TextBox("q", "", new { onchange = $"find('{name}')" })
        <style>@ViewData["Css"]</style>
        <a onclick="show('@name')">Show</a>
        <pre>@Html.Raw(name.Replace("\n", "<br>"))</pre>
        <script>var item = @Html.Raw(ViewBag.Json);</script>
        <div>@Html.Raw(color)</div>
        <a onclick="@ViewBag.Code">Run</a>
        """;

    /// <summary>The steps of docs/adopting.md, with the edits that the warnings give.</summary>
    [Fact]
    public async Task An_app_with_old_habits_is_adopted_by_settling_the_audits_warnings()
    {
        // The space tries the quoting of the build's command.
        var app = await UserProject.CreateAsync(feed, "Old habits", "mvc");
        app.Write(View, OldHabits);
        app.AddPackage("FieldEncoding.AspNetCore");
        app.AddSetUpLines("AddFieldEncoding");
        app.Replace("Views/_ViewImports.cshtml", "@addTagHelper", "@using FieldEncoding\n@addTagHelper");
        var report = Path.Combine(app.Folder, "obj", "audit", "Old habits.html");

        Assert.Contains(" 0 Warning(s)", await app.BuildAsync());
        Assert.False(File.Exists(report));

        string[] expected =
        [
            "(6,5) FE101", "(7,19) FE201", "(8,19) FE203", "(9,17) FE204", "(10,41) FE103", "(11,9) FE202",
            "(13,7) FE101", "(14,21) FE101", "(15,7) FE101", "(16,14) FE201",
        ];
        Assert.Equal(expected, WarningsIn(await app.BuildAsync(On)));
        Assert.Contains("10 warnings to settle", File.ReadAllText(report));
        Assert.True(File.Exists(Path.ChangeExtension(report, ".sarif")));

        // Nothing is compiled this time.
        Assert.Equal(expected, WarningsIn(await app.BuildAsync(On)));

        app.Replace(View, "@Html.Raw(name)", "@name");
        app.Replace(View, "@handler", "@Raw(Html.Encode(handler))");
        app.Replace(View, "2@(filters)", "2&@filters");
        app.Replace(View, "Uri.EscapeDataString(name)", "name");
        app.Replace(
            View, """@Html.TextBox("q", "", new { onchange = $"find('{name}')" })""", """<input name="q" onchange="find('@name')">""");
        app.Replace(View, """@ViewData["Css"]""", "p { color: @color }");
        app.Replace(View, "name.Replace(", "System.Net.WebUtility.HtmlEncode(name).Replace(");
        app.Replace(View, "@Html.Raw(ViewBag.Json)", "JSON.parse('@(((object)ViewBag.Json).EncodeAsJavaScript())')");
        app.Replace(View, "@Html.Raw(color)", "@color.EncodeAsSanitize()");
        app.Replace(View, "@ViewBag.Code\">", "@Raw(Html.Encode(ViewBag.Code))\">@* audit-ignore FE105: this view sets it *@");

        // A build without the audit comes between, and must not leave it an old outline.
        await app.BuildAsync();
        Assert.Empty(WarningsIn(await app.BuildAsync(On, "-warnaserror", "-p:RunAnalyzers=false")));
        var page = string.Concat(await app.GetAsync(["/Home/Privacy?name=a%3Cb", "/Home/Privacy?name=%3Cb%20onclick=f()%3Ea%0Ab"]));
        string[] parts =
        [
            "<p>a&lt;b</p>", "onclick=\"greet()\"", "?code=a%3Cb", "&gt;a<br>b</pre>", "JSON.parse('[1]')", "<div><b>a", "onclick=\"run()\"",
        ];
        Assert.All(parts, part => Assert.Contains(part, page));
        Assert.Empty(Directory.GetFiles(Path.Combine(app.Folder, "bin", "out"), "FieldEncoding.Audit*"));
    }

    [Fact]
    public async Task With_a_baseline_a_strict_build_fails_only_on_new_warnings()
    {
        // The audit comes with any of the packages, and does not need the hook.
        var app = await UserProject.CreateAsync(feed, "Baseline", "mvc");
        app.Write(View, OldHabits);
        app.AddPackage("Fields.Mvc");
        app.SetProperty("FieldEncodingBasePages", "false");
        app.SetProperty("FieldEncodingAudit", "true");
        await app.BuildAsync("-p:FieldEncodingAuditUpdateBaseline=true");

        app.Write(View, "<h1>Moved down</h1>\n\n" + OldHabits);
        Assert.Contains(" 0 Warning(s)", await app.BuildAsync("-warnaserror"));

        app.Write(View, "<h1>@Html.Raw(ViewBag.Title)</h1>\n" + OldHabits);
        foreach (var strict in (string[])["-warnaserror", "-p:TreatWarningsAsErrors=true"])
        {
            var failure = await Assert.ThrowsAsync<Xunit.Sdk.TrueException>(() => app.BuildAsync(strict));
            Assert.Equal(["(1,6) FE101"], WarningsIn(failure.Message.Replace("): error ", "): warning ")));
        }
    }

    private static string[] WarningsIn(string output) =>
        [.. Warning().Matches(output).Select(match => $"{match.Groups[1]} {match.Groups[2]}").Distinct()];

    [GeneratedRegex(@"\.cshtml(\(\d+,\d+\)): warning (FE\d+)")]
    private static partial Regex Warning();
}
