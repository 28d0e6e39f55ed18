using FieldEncoding;

namespace Docs.Tests;

public sealed class CodecExamples
{
    [Fact]
    public void The_first_examples_give_what_their_comments_say()
    {
        // begin-snippet: codecs-use
        var html = "Tom & Jerry".EncodeAsHtml();        // Tom &amp; Jerry
        var same = html.EncodeAsHtml();                 // Tom &amp; Jerry
        var text = html.DecodeHtml();                   // Tom & Jerry
        var chain = "<".EncodeAs("html,url");           // %26lt%3B
        var word = "Zm9v".DecodeAs<string>("base64");   // foo
        var price = 1234.5.EncodeAs("number", new { format = "N2", culture = "de-DE" });   // 1.234,50
        // end-snippet

        Assert.Equal("Tom &amp; Jerry|Tom &amp; Jerry|Tom & Jerry|%26lt%3B|foo|1.234,50", $"{html}|{same}|{text}|{chain}|{word}|{price}");
    }

    [Fact]
    public void A_plain_program_builds_its_own_registry()
    {
        // begin-snippet: codecs-registry
        var codecs = CodecRegistry.Default.WithCodec(new SlugCodec()).WithHtmlCodec("html4");
        var slug = codecs.Encode("War and Peace", "slug");

        // Until the end of the block, the extension methods use it too.
        using var scope = codecs.Activate();
        var title = "Vidéo".EncodeAsHtml();
        // end-snippet

        Assert.Equal("war-and-peace Vid&eacute;o", $"{slug} {title}");
    }
}
