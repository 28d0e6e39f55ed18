using System.Text;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace FieldEncoding.AspNetCore.Tests;

public sealed class SettingsTests
{
    [Theory]
    [InlineData("Codecs:Expression=htlm", "FieldEncoding:Codecs:Expression", "base64url")]
    [InlineData("Codecs:Expresion=html", "FieldEncoding:Codecs:Expresion", "Expression, Scriptlet, Taglib, StaticParts")]
    [InlineData("Codecs=html", "FieldEncoding:Codecs", "Expression, Scriptlet, Taglib, StaticParts")]
    [InlineData("Codecs:Expression:0=html", "FieldEncoding:Codecs:Expression", "one value")]
    [InlineData("Area:Admin:Codecs:Expression=html", "FieldEncoding:Area'", "Areas")]
    [InlineData("Areas:Admin:Expression=html", "FieldEncoding:Areas:Admin:Expression", "Codecs")]
    [InlineData("Plugins:Acme.Plugin:Codecs:Taglib=html,nope", "FieldEncoding:Plugins:Acme.Plugin:Codecs:Taglib", "nope")]
    [InlineData("Pages:Index:Codecs:Taglib=html", "FieldEncoding:Pages:Index", "/Views/Mail/*")]
    [InlineData("Mode=Audit", "FieldEncoding:Mode", "Enforce, Report")]
    [InlineData("Areas:Admin:ScriptStrings=Safe", "FieldEncoding:Areas:Admin:ScriptStrings", "Guarded, Intact, Html")]
    [InlineData("Mode=7", "FieldEncoding:Mode", "Enforce, Report")]
    [InlineData("HtmlCodec=js", "FieldEncoding:HtmlCodec", "xml, html4")]
    [InlineData("UrlSchemes=geo, JavaScript:", "FieldEncoding:UrlSchemes", "Raw")]
    [InlineData("FilteringCodecForContentType:html=html", "FieldEncoding:FilteringCodecForContentType:html", "text/*")]
    [InlineData("FilteringCodecForContentType:text/html=nope", "FieldEncoding:FilteringCodecForContentType:text/html", "base64url")]
    public async Task A_wrong_setting_stops_start_up_and_names_the_key_and_the_choices(string setting, string key, string choices)
    {
        var error = await Assert.ThrowsAsync<OptionsValidationException>(() => Site.StartAsync(setting));
        Assert.Contains(key, error.Message);
        Assert.Contains(choices, error.Message);
    }

    [Theory]
    [InlineData("Codecs")]
    [InlineData("Areas:Admin:Codecs")]
    public async Task Unmarked_static_parts_beside_a_filter_stop_start_up(string section)
    {
        var error = await Assert.ThrowsAsync<OptionsValidationException>(
            () => Site.StartAsync($"{section}:StaticParts=none", "FilteringCodecForContentType:text/html=html"));
        Assert.Contains($"FieldEncoding:{section}:StaticParts", error.Message);
    }

    [Fact]
    public async Task Settings_are_read_as_people_write_them()
    {
        const string json = """
            { "fieldencoding": { // a comment
                "MODE": " enforce ", "htmlcodec": "HTML4", "Areas": {}, "Pages": null, "UrlSchemes": [],
                "codecs": { " expression ": " HTML , JavaScript ", "staticparts": "RAW", "taglib": "", "scriptlet": null, },
            } }
            """;
        await using var site = await Site.StartAsync(
            builder => builder.Configuration.AddJsonStream(new MemoryStream([.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(json)])));
        Assert.Equal(@"\u0026eacute\u003b", await site.ViewAsync("Rules/Value", "é"));
    }

    [Fact]
    public async Task Environment_variables_and_code_are_settings_too()
    {
        var prefix = $"T{Guid.NewGuid():N}_";
        Environment.SetEnvironmentVariable(prefix + "FIELDENCODING__URLSCHEMES", "geo, Zoommtg");
        await using var site = await Site.StartAsync(builder =>
        {
            builder.Configuration.AddEnvironmentVariables(prefix);
            builder.Services.AddFieldEncoding(options => options.UrlSchemes.Add("ssh"));
        });
        foreach (var url in new[] { "geo:1,2", "zoommtg://a", "ssh://a" })
        {
            Assert.Equal(url, (await site.GetDocumentAsync(Site.ViewUrl("Places/Link", url))).Links[0].GetAttribute("href"));
        }
    }

    [Fact]
    public async Task A_reload_takes_effect_and_a_bad_one_leaves_the_last_good_settings()
    {
        await using var site = await Site.StartAsync("Codecs:Expression=one");
        Assert.Equal("one(x)", await site.ViewAsync("Rules/Value"));

        Assert.Equal("two(x)", await ReloadAsync("two"));
        Assert.Equal("two(x)", await ReloadAsync("nonesuch"));
        Assert.Contains("FieldEncoding:Codecs:Expression", Assert.Single(site.Logs.Entries, entry => entry.Level == LogLevel.Error).Message);
        Assert.Equal("three(x)", await ReloadAsync("three"));

        Task<string> ReloadAsync(string codec)
        {
            site.App.Configuration["FieldEncoding:Codecs:Expression"] = codec;
            ((IConfigurationRoot)site.App.Configuration).Reload();
            return site.ViewAsync("Rules/Value");
        }
    }

    [Fact]
    public async Task A_request_keeps_its_mode_through_a_reload()
    {
        await using var site = await Site.StartAsync("Mode=Report");

        Assert.Equal("&#xE9;|&#xE9;|&#xE9;|&#xE9;", await site.ViewAsync("Rendering/Reloading", "é"));
        Assert.Equal("é|é|é|é", await site.ViewAsync("Rendering/Reloading", "é"));
    }

    [Theory]
    [InlineData("""["p", "b"]""", null, "=p", "p")]
    [InlineData("""["p", "b"]""", """["i"]""", null, "i")]
    [InlineData("\"p, b\"", """["i"]""", null, "i")]
    [InlineData("""["p", "b"]""", "[]", null, "p b")]
    [InlineData("""["p", "b"]""", null, "__2=i", "p b i")]
    [InlineData("""["p", "b"]""", null, "__0=i", "b i")]
    public async Task A_later_list_replaces_an_earlier_one_and_a_later_item_changes_it(string file, string? laterFile, string? variable, string tags)
    {
        var prefix = $"T{Guid.NewGuid():N}_";
        if (variable?.Split('=') is [var index, var value])
        {
            Environment.SetEnvironmentVariable($"{prefix}FieldEncoding__SanitizerProfiles__default__Tags__Only{index}", value);
        }

        await using var site = await Site.StartAsync(builder =>
        {
            foreach (var list in new[] { file, laterFile }.OfType<string>())
            {
                var json = $$"""{ "FieldEncoding:SanitizerProfiles:default:Tags": { "Only": {{list}} } }""";
                builder.Configuration.AddJsonStream(new MemoryStream(Encoding.UTF8.GetBytes(json)));
            }

            builder.Configuration.AddEnvironmentVariables(prefix);
        });
        var page = await site.GetDocumentAsync(Site.ViewUrl("RichText/Page", "<p>a</p><b>b</b><i>c</i>"));

        Assert.Equal(tags, string.Join(' ', page.QuerySelectorAll("article *").Select(element => element.LocalName)));
    }

    [Fact]
    public async Task A_plugin_that_the_app_lacks_is_logged()
    {
        await using var site = await Site.StartAsync("Plugins:Acme.Plugn:Codecs:Expression=html");
        Assert.Contains("Acme.Plugin", Assert.Single(site.Logs.Entries, entry => entry.Event.Name == "UnknownPlugin").Message);
    }
}
