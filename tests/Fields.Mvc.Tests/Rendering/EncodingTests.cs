namespace Fields.Mvc.Tests.Rendering;

/// <summary>A parser must read back the very text: escaped less, it would make an element, and escaped more, it would differ.</summary>
public class EncodingTests
{
    private const string Text = Risky.Text;

    public static MatrixTheoryData<string, string> SettingsAndThemes { get; } = new(
        ["Codecs:Expression=auto", "Codecs:Expression=none", "Codecs:Expression=raw", "Codecs:Expression=html", "Codecs:Taglib=html", "Mode=Report"], ["default", "copied"]);

    [Theory]
    [MemberData(nameof(SettingsAndThemes))]
    public async Task Everything_is_text_and_is_escaped_once(string setting, string theme)
    {
        await using var site = await FieldsSite.StartAsync("FieldEncoding:" + setting);
        var page = await site.GetAsync(VisitWith(theme));
        void Read(string selector, string? attribute = null, string expected = Text)
        {
            var found = attribute is null ? [.. page.Texts(selector).Select(text => text.TrimEnd('*', ' '))] : page.Values(selector, attribute);
            Assert.Equal($"{selector} {expected}", $"{selector} {Assert.Single(found.Distinct())}");
        }

        Assert.Empty(page.QuerySelectorAll("i"));
        foreach (var selector in new[] { "label[for^=Name]", "#Name-hint", "#Name-error", ".fields-summary a", "form > fieldset:first-of-type > legend", "#Notes", "#Listed option", "[for=Kind]" })
        {
            Read(selector);
        }

        foreach (var attribute in new[] { "value", "placeholder", "data-val-required", "lang" })
        {
            Read("#Name", attribute);
        }

        Read("#Listed option", "value");
        Read("[name^='Pairs[0]']", "value");
        Read(".fields-summary", "title");
        Read("#given [name=Name]", "title");
        Read("#given [name=Name]", "data-text");
        Read("#given [name=Name]", "class");
        Read("#given option[value='']");
        Read("#given .drawn", expected: $"[b, {Text}],[lang, {Text}]");
        Assert.Superset(new HashSet<string> { $"Value={Text}", $"Attributes=[a, {Text}]" }, page.Texts("#given li").ToHashSet());
        Read("#display dl > :nth-child(-n+4) > dd, #display dl > :first-child > dt, caption, td");
        Read("#display li", expected: $"{Text}: {Text}");
        if (theme == "default")
        {
            Read("#given > [title]", "title");
            Read("#given > [title]", "data-text");
        }
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("none")]
    [InlineData("raw")]
    public async Task A_handler_gets_the_text_and_no_address_runs_a_script(string codec)
    {
        await using var site = await FieldsSite.StartAsync($"FieldEncoding:Codecs:Expression={codec}");
        await using var tab = await Tab.OpenAsync(site, VisitWith("default"), new() { BypassCSP = true });

        Assert.Equal(Text, await tab.Page.EvaluateAsync<string>("() => { let kept; window.keep = text => kept = text; document.querySelector('[onclick]').click(); return kept; }"));
        Assert.Equal(
            ["about:", "about:"],
            await tab.Page.EvaluateAsync<string[]>("[...document.querySelectorAll('[formaction], td a, dd a')].map(e => new URL(e.href ?? e.formAction).protocol)"));
    }

    [Fact]
    public async Task A_data_attribute_of_a_tag_is_escaped_for_its_name()
    {
        await using var site = await FieldsSite.StartAsync();
        var wrapper = (await site.GetAsync(VisitWith("default"))).One("#given > [title]");

        Assert.Equal("/find?q=" + Uri.EscapeDataString(Text), wrapper.GetAttribute("data-hx-get"));
        Assert.Equal("about:invalid#blocked", wrapper.GetAttribute("data-hx-post"));
    }

    [Fact]
    public async Task What_was_posted_comes_back_as_text()
    {
        await using var site = await FieldsSite.StartAsync("FieldEncoding:Codecs:Expression=raw");
        var page = await site.PostAsync(new(new Box<List<int>>([])), "Value.Index=0", $"Value[0]={Text}", $"Value.Index={Text}", $"Value[{Text}]=x");

        Assert.Empty(page.QuerySelectorAll("i"));
        Assert.Equal(Text, page.Control("Value[0]").GetAttribute("value"));
        Assert.Contains(Text, page.One("#Value_0_-error").TextContent);
    }

    private static Visit VisitWith(string theme) => new(new Risky(), "/Rendering/Texts.cshtml") { Text = Text, Theme = theme, Errors = { ["Name"] = Text } };
}
