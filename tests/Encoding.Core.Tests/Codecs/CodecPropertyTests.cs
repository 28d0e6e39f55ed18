using System.Text.Encodings.Web;
using System.Text.Json;
using System.Web;
using System.Xml;
using System.Xml.Linq;
using AngleSharp.Css.Parser;
using AngleSharp.Html.Parser;
using AngleSharp.Text;
using CsCheck;
using CsvHelper;
using Jint;

namespace FieldEncoding.Tests.Codecs;

public class CodecPropertyTests
{
    private const int Runs = 300;

    public static TheoryData<string> Reversible { get; } =
        ["none", "raw", "auto", "html4", "js", "json", "url", "css", "csv", "base64", "base64url", "hex", "uuencode", "html4,js", "url,url", "csv,base64,url", "js,html", "url,base64,url"];

    [Theory]
    [MemberData(nameof(Reversible))]
    public void Decoding_an_encoding_gives_the_input(string codec) =>
        CodecInputs.Text.Sample(text => Assert.Equal(text, text.EncodeAs(codec).ToString().DecodeAs<string>(codec)), iter: Runs);

    [Theory]
    [InlineData("base64")]
    [InlineData("base64url")]
    [InlineData("hex")]
    [InlineData("uuencode")]
    public void Any_bytes_survive(string codec) =>
        Gen.Byte.Array[0, 200].Sample(bytes => Assert.Equal(bytes, bytes.EncodeAs(codec).DecodeAs(codec)), iter: Runs);

    [Theory]
    [MemberData(nameof(Reversible))]
    public void A_decoder_returns_or_throws_a_CodecException(string codec) =>
        Gen.String[Gen.Char["\\%&#xu{}01dF8;\"'=`!\n\ud800"], 0, 12].Sample(
            text => Assert.True(Record.Exception(() => text.DecodeAs(codec)) is null or CodecException), iter: Runs * 3);

    [Theory]
    [MemberData(nameof(Reversible))]
    [InlineData("xml")]
    [InlineData("md5bytes,base64")]
    public void Writing_to_a_buffer_gives_the_same_text(string name)
    {
        var codec = CodecRegistry.Default.Resolve(name);
        CodecInputs.WithLoneSurrogates.Sample(text => Assert.Equal(text.EncodeAs(name).ToString(), Write(codec, text)), iter: Runs);
    }

    [Fact]
    public void Codecs_that_claim_to_stream_can_be_cut_anywhere()
    {
        var codecs = CodecRegistry.Default.Names.Select(CodecRegistry.Default.Resolve).Where(codec => codec.EncodesByCharacter).ToList();

        Assert.Contains(codecs, codec => codec.IsHtml);
        Gen.Select(CodecInputs.Text, CodecInputs.Text).Sample(
            (a, b) => Assert.All(codecs, codec => Assert.Equal(Write(codec, a + b), Write(codec, a) + Write(codec, b))), iter: Runs);
    }

    [Theory]
    [InlineData("html")]
    [InlineData("html4")]
    [InlineData("js")]
    [InlineData("url")]
    public void Escaping_into_a_buffer_allocates_nothing(string name)
    {
        var codec = CodecRegistry.Default.Resolve(name);
        var text = string.Concat(Enumerable.Repeat("plain <b>'é' Привет 😀\u2028\n", 100));
        using var output = new CharBuffer();

        Assert.Equal(0, Allocations.Of(() =>
        {
            output.Clear();
            codec.Encode(text, output);
        }));
    }

    [Fact]
    public void An_XML_parser_accepts_any_text_and_reads_back_what_XML_can_carry() =>
        CodecInputs.WithLoneSurrogates.Where(text => !text.Contains('\r')).Sample(
            text =>
            {
                var expected = string.Concat(text.EnumerateRunes().Select(rune => rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value) ? "\ufffd" : rune.ToString()));
                Assert.Equal(expected, XElement.Parse($"<a>{text.EncodeAsXml()}</a>", LoadOptions.PreserveWhitespace).Value);
                Assert.Equal(expected, text.EncodeAsXml().DecodeXml());
            },
            iter: Runs);

    [Fact]
    public void An_HTML_parser_reads_back_every_named_reference()
    {
        var text = string.Concat(Enumerable.Range(0x20, 0x2700).Select(code => (char)code));
        var encoded = text.EncodeAsHtml4().ToString();

        var element = new HtmlParser().ParseDocument($"<p title='{encoded}'>{encoded}").QuerySelector("p")!;

        Assert.Equal(text, element.TextContent);
        Assert.Equal(text, element.GetAttribute("title"));

        // HTML 4.01 has 252; lang and rang are left out, and the apostrophe is added.
        Assert.Equal(251, encoded.Count(c => c == '&'));
    }

    [Fact]
    public void A_JavaScript_engine_reads_back_a_string_in_any_quotes_inside_HTML() =>
        CodecInputs.WithLoneSurrogates.Sample(
            text =>
            {
                var js = text.EncodeAsJavaScript();
                var page = new HtmlParser().ParseDocument($"<script>\"{js}\"</script><p onclick=\"'{js}'\" onblur='`{js}`'>");
                string[] scripts = [page.Scripts[0].Text, .. page.QuerySelector("p")!.Attributes.Select(attribute => attribute.Value)];
                using var engine = new Engine();
                Assert.Equal([text, text, text], scripts.Select(script => engine.Evaluate(script).AsString()));
            },
            iter: Runs);

    [Fact]
    public void A_JSON_parser_reads_back_strings_and_documents_from_a_script_element()
    {
        var lax = new JsonSerializerOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        CodecInputs.Text.Sample(
            text =>
            {
                var json = $"[[\"{text.EncodeAsJson()}\"],{new[] { text }.EncodeAsJson()},{new[] { text }.EncodeAs("json", new { options = lax })}]";
                var script = new HtmlParser().ParseDocument($"<script>{json}</script>").Scripts[0].Text;
                Assert.Equal([text, text, text], JsonSerializer.Deserialize<string[][]>(script)!.Select(array => array.Single()));
                Assert.Equal([text], new[] { text }.EncodeAsJson().DecodeJson<string[]>()!);
            },
            iter: Runs);
    }

    [Fact]
    public void A_query_parser_reads_back_a_component() =>
        CodecInputs.Text.Sample(text => Assert.Equal(text, HttpUtility.ParseQueryString($"q={text.EncodeAsUrl()}&r=1")["q"]), iter: Runs);

    [Fact]
    public void A_CSS_parser_reads_back_a_string() =>
        CodecInputs.Text.Where(text => !text.Contains('\0') && !text.Contains('\uffff')).Sample(
            text => Assert.Equal(text, new StringSource($"\"{text.EncodeAsCss()}\"").ParseString()), iter: Runs);

    [Fact]
    public void A_CSV_parser_reads_one_cell_that_is_no_formula() =>
        CodecInputs.Text.Sample(
            text =>
            {
                using var parser = CsvReader.FromText($"a,{text.EncodeAsCsv()},b", new() { HasHeader = false });
                Assert.True(parser.Read());
                Assert.Equal(3, parser.FieldCount);
                Assert.Contains(parser.GetString(1), new[] { text, "'" + text });
                Assert.DoesNotMatch(@"^\s*([=+@]|-(?![0-9.,E+-]+$))", parser.GetString(1));
            },
            iter: Runs);

    private static string Write(Codec codec, string text)
    {
        using var output = new CharBuffer();
        codec.Encode(text, output);
        return output.ToString();
    }
}
