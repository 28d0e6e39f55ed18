using AngleSharp.Html.Parser;

namespace FieldEncoding.AspNetCore.Tests;

public sealed class ChannelTests
{
    // The view writes `<` as an expression, a scriptlet, a helper's markup, a helper's text, and an expression in a helper's body.
    [Theory]
    [InlineData("<p>&lt;|&lt;|<|&lt;|&lt;</p>")]
    [InlineData("<p><|&lt;|<|&lt;|<</p>", "Codecs:Expression=none")]
    [InlineData("<p>&lt;|%3C|<|&lt;|&lt;</p>", "Codecs:Scriptlet=url")]
    [InlineData("<p>&lt;|&lt;|&lt;|&lt;|&lt;</p>", "Codecs:Taglib=html")]
    [InlineData("<p>&lt;|&lt;|%3C|%3C|&lt;</p>", "Codecs:Taglib=url")]
    [InlineData("&lt;p&gt;&lt;|&lt;|<|&lt;|&lt;&lt;/p&gt;", "Codecs:StaticParts=html", "Codecs:Expression=html")]
    [InlineData("<p>%26lt%3B|&lt;|<|&lt;|%26lt%3B</p>", "Codecs:Expression=html, url")]
    [InlineData("<p>one(&lt;)|&lt;|<|&lt;|one(&lt;)</p>", "Codecs:Expression=one,auto")]
    [InlineData("<p>&lt;|&lt;|&lt;|&lt;|&lt;</p>", "Codecs:Expression=none", "Codecs:Scriptlet=none", "FilteringCodecForContentType:text/html=html")]
    [InlineData("<p><|<|<|&lt;|<</p>", "Codecs:Expression=raw", "Codecs:Scriptlet=raw", "Codecs:Taglib=raw", "FilteringCodecForContentType:text/html=html")]
    public async Task Each_channel_has_its_own_codec(string expected, params string[] settings)
    {
        await using var site = await Site.StartAsync(settings);
        Assert.Equal(expected, await site.ViewAsync("Channels/All", "<"));
    }

    [Fact]
    public async Task An_attribute_names_the_other_channels_by_property()
    {
        await using var site = await Site.StartAsync();
        Assert.Equal("&lt;|3c|%3C", await site.ViewAsync("Channels/Named", "<"));
    }

    [Fact]
    public async Task The_framework_s_tag_helpers_count_as_raw()
    {
        await using var site = await Site.StartAsync("Codecs:Taglib=hex");
        Assert.Equal("<", (await site.GetDocumentAsync(Site.ViewUrl("Channels/Framework", "<"))).QuerySelector("input")!.GetAttribute("value"));
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("html")]
    public async Task Raw_values_pass_and_encoded_ones_are_not_encoded_again(string codec)
    {
        await using var site = await Site.StartAsync($"Codecs:Expression={codec}");
        Assert.Equal("&|&|&amp;|&amp;|&&amp;", await site.ViewAsync("Channels/Marked", "&"));
    }

    [Fact]
    public async Task The_html_codec_follows_the_setting()
    {
        await using var site = await Site.StartAsync("Codecs:Expression=html", "HtmlCodec=HTML4");
        Assert.Equal("Vid&eacute;o", await site.ViewAsync("Rules/Value", "Vidéo"));
    }

    [Fact]
    public async Task Encode_as_html_shows_a_tag_with_each_value_encoded_once()
    {
        await using var site = await Site.StartAsync();
        var shown = new HtmlParser().ParseDocument(await site.ViewAsync("Channels/AsHtml", "a&<i>")).Body!;
        Assert.Empty(shown.Children);
        Assert.Equal("<b title=\"a&<i>\">a&<i> a&<i> a&<i></b>", shown.TextContent);
    }

    [Fact]
    public async Task A_value_that_its_codec_refuses_is_left_out_and_logged()
    {
        await using var site = await Site.StartAsync();
        Assert.Equal("<p></p>", await site.ViewAsync("Channels/Refused"));
        Assert.Contains("base64", Assert.Single(site.Findings()));
    }

    [Theory]
    [InlineData("", "<p>&lt;é😀+&#xA;&#x2028;</p>")]
    [InlineData("html", "<p>&lt;é😀+&#xA;&#8232;</p>")]
    [InlineData("url", "<p>%3C%C3%A9%F0%9F%98%80%2B%0A%E2%80%A8</p>")]
    [InlineData("none", "<p><é😀+\n\u2028</p>")]
    public async Task A_view_compiled_without_the_package_gets_its_expression_codec(string codec, string expected)
    {
        await using var site = await Site.StartAsync("Codecs:Expression=raw", $"Plugins:Stock.Views:Codecs:Expression={codec}");
        Assert.Equal(expected, await site.ViewAsync("Stock/Text", "<é😀+\n\u2028"));
    }
}
