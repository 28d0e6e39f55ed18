using System.Text.Json;
using CsCheck;
using FieldEncoding.Tests.Places;

namespace FieldEncoding.AspNetCore.Tests;

public sealed class ScriptStringTests
{
    private const string Guarded = "O'Neil &lt;b&gt;";
    private const string Intact = "O'Neil <b>";
    private const string Html = "O&#x27;Neil &lt;b&gt;";

    [Theory]
    [InlineData("<i class=mark>x</i>")]
    [InlineData("x\" data-mark=\"1")]
    [InlineData("x' data-mark='1")]
    [InlineData("R&amp;D ?id=1&copy=2")]
    public async Task A_string_that_is_passed_on_to_HTML_is_text_there_as_in_stock(string value)
    {
        await using var browser = await Browser.OpenAsync();
        await using TestSite stock = await Site.StartStockAsync(), guarded = await Site.StartAsync(), html = await Site.StartAsync("ScriptStrings=Html");
        foreach (var (site, folder) in new[] { (stock, "StockDropIn"), (guarded, "DropIn"), (html, "DropIn") })
        {
            await browser.GoAsync(site, Site.ViewUrl($"{folder}/PassedOn", value));
            var got = await browser.ReadAsync();

            Assert.Equal(0, got.GetProperty("marks").GetInt32());
            Assert.Equal(Enumerable.Repeat(value, 13), got.GetProperty("texts").Deserialize<string[]>()!);
        }

        Assert.Equal((13, 0), (guarded.Findings().Count, html.Findings().Count));
    }

    [Fact]
    public async Task Chromium_finds_nothing_in_a_generated_page_that_stock_s_lacks()
    {
        string[] sinks =
        [
            .. PassingView.Sinks, "$('<div>' + h + '</div>').contents().appendTo(t)", "t.append(document.createRange().createContextualFragment(h))",
            "Vue.createApp({ data: () => ({ h }), template: '<div v-html=\"h\"></div>' }).mount(t)",
        ];
        List<PassingView> views = [];
        PassingView.Any(sinks).Check(400, views.Add);

        await using var browser = await Browser.OpenAsync();
        await using TestSite stock = await Site.StartStockAsync(), guarded = await Site.StartAsync(), intact = await Site.StartAsync("ScriptStrings=Intact");
        var found = 0;
        foreach (var batch in views.Chunk(10))
        {
            var stocks = await ElementsAsync(stock, "StockDropIn", batch);
            var plain = await ElementsAsync(stock, "StockDropIn", [.. batch.Select(view => view with { First = "a", Second = "b" })]);
            var (ours, unguarded) = (await ElementsAsync(guarded, "DropIn", batch), await ElementsAsync(intact, "DropIn", batch));
            foreach (var (i, view) in batch.Index())
            {
                Assert.True(view.Extras(ours[i]!, stocks[i] ?? plain[i]!) is [], view.ToString());
                found += view.Extras(unguarded[i]!, stocks[i] ?? plain[i]!).Count;
            }
        }

        // The comparison does see what no guard stops.
        Assert.InRange(found, 20, int.MaxValue);

        // Each view has a script of its own, and gives null if that did not run.
        async Task<string[][]?[]> ElementsAsync(TestSite site, string folder, PassingView[] batch)
        {
            var markup = $$"""
                <script src=/npm/jquery/dist/jquery.min.js></script><script src=/npm/vue/dist/vue.global.prod.js></script>
                <body><script>var made = [], t, f = () => {}, toast = x => t.innerHTML = x, next = () => t = document.body.appendChild(document.createElement('div'))</script>
                {{string.Concat(batch.Select((view, i) => $"<script>next();{view.Script}made[{i}]=t</script>"))}}
                """;
            var played = new GeneratedView(markup, [.. batch.SelectMany(view => new[] { view.First, view.Second })]);
            await browser.Page.SetContentAsync($"<base href='{site.Url("/")}'>{await site.RenderAsync($"{folder}/Generated", played.ToString())}");
            return JsonSerializer.Deserialize<string[][]?[]>(await browser.Page.EvaluateAsync<string>($$"""
                JSON.stringify(Array.from({ length: {{batch.Length}} }, (_, i) => made[i] &&
                    [...made[i].querySelectorAll('*')].map(e => [e.localName, ...[...e.attributes].filter(a => a.value).map(a => a.name)])))
                """))!;
        }
    }

    [Fact]
    public async Task A_helper_s_text_makes_no_handler_after_a_quote_that_arrived_intact()
    {
        await using var site = await Site.StartAsync();
        await using var browser = await Browser.OpenAsync();
        await browser.GoAsync(site, Site.ViewUrl("Strings/Helper", " onclick=f() "));

        Assert.Equal("""["x",null]""", (await browser.ReadAsync("[t.firstChild.title, t.firstChild.getAttribute('onclick')]")).GetRawText());
    }

    [Fact]
    public async Task The_guard_knows_every_handler_that_Chromium_has()
    {
        await using var browser = await Browser.OpenAsync();
        var handlers = (await browser.ReadAsync("""
            [...new Set(Object.getOwnPropertyNames(window).filter(name => /Element$/.test(name) && window[name]?.prototype)
                .flatMap(name => Object.getOwnPropertyNames(window[name].prototype)).filter(name => /^on[a-z]+$/.test(name)))]
            """)).Deserialize<string[]>()!;

        Assert.Contains("onclick", handlers);
        Assert.Equal([], handlers.Where(name =>
        {
            using var script = new DocumentWriter(TextWriter.Null, "text/javascript");
            return script.WriteMarkup("'").WriteValue($"{name}=f()").Warnings.Count == 0;
        }));
    }

    [Theory]
    [InlineData("/view/Strings/Plain", Guarded)]
    [InlineData("/view/Strings/Plain", Intact, "ScriptStrings=intact")]
    [InlineData("/admin/plain/Strings/Plain", Html, "ScriptStrings=Intact", "Areas:Admin:ScriptStrings=Html")]
    [InlineData("/html-strings/Strings/Plain", Html, "ScriptStrings=Intact")]
    [InlineData("/html-strings/Strings/Plain", Guarded, "ScriptStrings=Intact", "Pages:/Views/Strings/*:ScriptStrings=Guarded")]
    [InlineData("/view/Strings/Own", Intact, "Pages:/Views/Strings/*:ScriptStrings=Html")]
    [InlineData("/acme/strings", Guarded, "ScriptStrings=Intact")]
    [InlineData("/acme/strings", Html, "Plugins:Acme.Plugin:ScriptStrings=Html")]
    public async Task An_area_a_page_a_plugin_and_a_view_can_each_have_their_own(string path, string expected, params string[] settings)
    {
        await using var site = await Site.StartAsync(settings);
        Assert.Equal(expected, Read(await site.GetAsync(path)));
    }

    [Fact]
    public async Task A_partial_keeps_its_own_setting_wherever_it_lands_and_in_the_cache()
    {
        await using var site = await Site.StartAsync("Pages:/Views/Strings/_Values:ScriptStrings=Html");
        Assert.Equal($"{Html}|{Html}|{Guarded}", Read(await site.GetAsync("/view/Strings/Landing")));
        Assert.Equal(Html, Read(await site.GetAsync("/html-strings/Strings/Cached")));
        Assert.Equal(Guarded, Read(await site.GetAsync("/view/Strings/Cached")));
    }

    private static string Read(string page) => JsonSerializer.Deserialize<string>(page[page.IndexOf('"')..(page.LastIndexOf('"') + 1)])!;
}
