using Microsoft.Extensions.Logging;

namespace FieldEncoding.AspNetCore.Tests;

public sealed class PrecedenceTests
{
    private const string Eight = "Codecs:Expression=eight";
    private const string Seven = "Areas:admin:Codecs:Expression=seven";
    private const string Five = "Pages:/Views/Rules/*:Codecs:Expression=five";

    [Theory]
    [InlineData("/view/Rules/Value", "eight(x)", Eight, Seven)]
    [InlineData("/admin/plain/Rules/Value", "seven(x)", Eight, Seven)]
    [InlineData("/admin/marked/Rules/Value", "six(x)", Eight, Seven)]
    [InlineData("/rules/controller/Rules/Value", "controller(x)", Eight)]
    [InlineData("/rules/action/Rules/Value", "six(x)", Eight)]
    [InlineData("/rules/partial/Rules/Value", "controller(x)", Eight)]
    [InlineData("/rules/controller/Carried/Components/Value", "controller(x)", Eight)]
    [InlineData("/admin/marked/Rules/Value", "five(x)", Eight, Seven, Five)]
    [InlineData("/admin/marked/Rules/Attribute", "four(x)", Eight, Seven, Five)]
    [InlineData("/view/Rules/Nested", "four(x)|three(x)|two(x)|one(x)|two(x)|four(x)", Eight)]
    [InlineData("/Rules", "controller(x)|eight(x)", Eight)]
    [InlineData("/Rules?handler=Marked&", "six(x)|eight(x)", Eight)]
    [InlineData("/Rules", "five(x)|eight(x)", Eight, "Pages:/Pages/Rules:Codecs:Expression=five")]
    public async Task Each_rule_beats_the_next(string path, string expected, params string[] settings)
    {
        await using var site = await Site.StartAsync(settings);
        Assert.Equal(expected, await site.GetAsync(path + (path.EndsWith('&') ? "x=x" : "?x=x")));
    }

    [Theory]
    [InlineData("/Views/*", "/Views/Rules/V*")]
    [InlineData("/Views/Rules/Value.cshtml*", "views/rules/value")]
    [InlineData("*", "~/Views/Rules/Value.cshtml")]
    public async Task The_longest_page_pattern_wins(string shorter, string longer)
    {
        await using var site = await Site.StartAsync($"Pages:{shorter}:Codecs:Expression=hex", $"Pages:{longer}:Codecs:Expression=five");
        Assert.Equal("five(x)", await site.ViewAsync("Rules/Value"));
    }

    [Theory]
    [InlineData("/rules/action/Rules/Edge", "eight(x)|four(x)|eight(x)|eight(x)|eight(x)")]
    [InlineData("/rules/string/Rules/Value", "eight(x)")]
    [InlineData("/view-component", "eight(x)")]
    [InlineData("/view-component/elsewhere", "eight(x)")]
    public async Task A_layout_partial_or_component_starts_again_from_its_own_policy(string path, string expected)
    {
        await using var site = await Site.StartAsync(Eight);
        Assert.Equal(expected, await site.GetAsync(path + "?x=x"));
    }

    [Fact]
    public async Task Scopes_nest_and_survive_await_and_exceptions()
    {
        await using var site = await Site.StartAsync(Eight);
        Assert.Equal("three(x)78three(x)|eight(x)|three(x)|eight(x)", await site.ViewAsync("Rules/Scopes"));
    }

    [Fact]
    public async Task A_tag_helper_sets_the_codec_for_all_its_tags_or_by_name()
    {
        await using var site = await Site.StartAsync();
        Assert.Equal("two(m)two(x)|6d78", await site.ViewAsync("Rules/ByTag"));
    }

    [Theory]
    [InlineData("/acme/plain", "<p>&lt;|3c</p>", "Codecs:Expression=none", "Codecs:Scriptlet=none", "Codecs:StaticParts=hex", "Pages:*:Codecs:Expression=none")]
    [InlineData("/admin/marked/Acme/Channels", "<p>&lt;|3c</p>", Seven)]
    [InlineData("/acme/plain", "<p>PA==|%3C</p>", "Plugins:acme.plugin:Codecs:Expression=base64", "Plugins:Acme.Plugin:Codecs:Scriptlet=url")]
    [InlineData("/acme/marked", "<p>%3C|3c</p>", "Plugins:Acme.Plugin:Codecs:Expression=base64")]
    [InlineData("/view/Rules/Value", "&lt;", "Plugins:Acme.Plugin:Codecs:Expression=none")]
    public async Task A_plugin_and_the_app_keep_their_policies_apart(string path, string expected, params string[] settings)
    {
        await using var site = await Site.StartAsync(settings);
        Assert.Equal(expected, await site.GetAsync(path + "?x=%3C"));
    }

    [Fact]
    public async Task Concurrent_requests_with_different_policies_never_mix()
    {
        await using var site = await Site.StartAsync(Eight, Seven);
        await using var other = await Site.StartAsync("Codecs:Expression=five");
        (TestSite Site, string Path, string Expected)[] kinds =
        [
            (site, "/view/Rules/Value", "eight(#)"), (site, "/admin/plain/Rules/Value", "seven(#)"), (site, "/rules/action/Rules/Value", "six(#)"),
            (other, "/view/Rules/Value", "five(#)"), (site, "/rules/action/Rules/Edge", "eight(#)|four(#)|eight(#)|eight(#)|eight(#)"),
        ];
        await Parallel.ForAsync(0, 500, new ParallelOptions { MaxDegreeOfParallelism = 25 }, async (i, _) =>
        {
            var (target, path, expected) = kinds[i % kinds.Length];
            Assert.Equal(expected.Replace("#", $"{i}"), await target.GetAsync($"{path}?x={i}"));
        });
    }

    [Fact]
    public async Task An_unknown_codec_in_an_attribute_names_the_view_and_the_choices()
    {
        await using var site = await Site.StartAsync();
        var error = (await Assert.ThrowsAsync<HttpRequestException>(() => site.ViewAsync("Rules/Unknown"))).InnerException!.Message;
        Assert.All(["/Views/Rules/Unknown.cshtml", "nonesuch", "base64url"], part => Assert.Contains(part, error));
    }

    [Fact]
    public async Task The_log_says_which_rule_gave_each_channel_its_codec()
    {
        await using var site = await Site.StartAsync(builder => builder.Logging.AddFilter("FieldEncoding", LogLevel.Debug), "Areas:Admin:Codecs:Taglib=html");
        await site.GetAsync("/admin/marked/Rules/Value");
        Assert.Contains(
            "/Views/Rules/Value.cshtml: Expression = six ([EncodeAs] on AdminController.Marked); Scriptlet = html (default); "
                + "Taglib = html (FieldEncoding:Areas:Admin:Codecs:Taglib); StaticParts = raw (default); ScriptStrings = Guarded.",
            site.Logs.Entries.Select(entry => entry.Message));
    }
}
