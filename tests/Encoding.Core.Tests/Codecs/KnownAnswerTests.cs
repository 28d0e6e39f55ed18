using System.Globalization;

namespace FieldEncoding.Tests.Codecs;

public class KnownAnswerTests
{
    [Theory]
    [InlineData("xml", "<a href=\"x\">&'\\@`", "&lt;a href=&quot;x&quot;&gt;&amp;&#39;&#92;&#64;&#96;")]
    [InlineData("xml", "\u00a0\u2028\u2029", "&#160;&#8232;&#8233;")]
    [InlineData("html", "Vidéo 😀+\t\r\n", "Vidéo 😀+\t\r\n")]
    [InlineData("html4", "Vidéo '€' \u0001я", "Vid&eacute;o &#39;&euro;&#39; \u0001я")]
    [InlineData("auto", "<é\r@", "&lt;é&#13;@")]
    [InlineData("js", "\"'\\/&<>()[]{},;@$`", @"\u0022\u0027\u005c\u002f\u0026\u003c\u003e\u0028\u0029\u005b\u005d\u007b\u007d\u002c\u003b\u0040\u0024\u0060")]
    [InlineData("js", "é\r\n\v\0\u2028", @"é\r\n\u000b\u0000\u2028")]
    [InlineData("json", "\"</script>\\\v", @"\u0022\u003c/script\u003e\\\u000b")]
    [InlineData("url", "a b+é&/~😀", "a+b%2B%C3%A9%26%2F~%F0%9F%98%80")]
    [InlineData("css", "a\"b</é\n1", "a\\22 b\\3c \\2f é\\a 1")]
    [InlineData("csv", "plain text", "plain text")]
    [InlineData("csv", "b\"b,b", "\"b\"\"b,b\"")]
    [InlineData("csv", "=1+1", "\"'=1+1\"")]
    [InlineData("csv", " @SUM(A1)", "\"' @SUM(A1)\"")]
    [InlineData("csv", "-1+A1", "\"'-1+A1\"")]
    [InlineData("csv", "-1.5", "-1.5")]
    [InlineData("csv", "'tis", "'tis")]
    [InlineData("none", "<b>", "<b>")]
    [InlineData("raw", "<b>", "<b>")]
    // RFC 4648, section 10.
    [InlineData("base64", "", "")]
    [InlineData("base64", "f", "Zg==")]
    [InlineData("base64", "fo", "Zm8=")]
    [InlineData("base64", "foobar", "Zm9vYmFy")]
    [InlineData("hex", "foobar", "666f6f626172")]
    // From Python's base64 and binascii.
    [InlineData("base64url", "???>>>f", "Pz8_Pj4-Zg")]
    [InlineData("uuencode", "Cat", "#0V%T\n")]
    [InlineData("uuencode", "\0\0\0a", "$````80``\n")]
    [InlineData("html,js", "<'", @"\u0026lt\u003b\u0026#39\u003b")]
    [InlineData("html,url", "<", "%26lt%3B")]
    [InlineData("base64,url", "f", "Zg%3D%3D")]
    public void Text_encodes_to_the_known_answer_and_back(string codec, string text, string encoded)
    {
        Assert.Equal(encoded, text.EncodeAs(codec).ToString());
        Assert.Equal(text, encoded.DecodeAs<string>(codec));
    }

    // RFC 1321, RFC 3174 and RFC 6234.
    [Theory]
    [InlineData("md5", "900150983cd24fb0d6963f7d28e17f72")]
    [InlineData("sha1", "a9993e364706816aba3e25717850c26c9cd0d89d")]
    [InlineData("sha256", "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad")]
    public void Hashes_match_the_RFCs_and_do_not_decode(string codec, string digest)
    {
        Assert.Equal(digest, "abc".EncodeAs(codec).ToString());
        Assert.Equal(digest, new[] { 97, 98, 99 }.EncodeAs(codec).ToString());
        Assert.Equal(Convert.FromHexString(digest), "abc"u8.ToArray().EncodeAs(codec + "bytes").Value);
        Assert.Contains("cannot be reversed", Assert.Throws<CodecException>(() => digest.DecodeAs(codec)).Message);
    }

    [Fact]
    public void A_chain_hands_bytes_on_as_bytes() =>
        Assert.Equal("ungWv48Bz+pBQUDeXa4iI7ADYaOWF3qctBD/YfIAFa0=", "abc".EncodeAs("sha256bytes,base64").ToString());

    [Fact]
    public void Hex_takes_a_list_of_integers()
    {
        Assert.Equal("ff7f00ff", new List<long> { 255, 127, 0, -1 }.EncodeAsHex().ToString());
        Assert.Equal(1, Assert.Throws<CodecException>(() => new[] { 1, 256 }.EncodeAsHex()).Position);
    }

    [Fact]
    public void Uuencode_breaks_lines_at_45_bytes_and_reads_whole_files()
    {
        Assert.Equal([61, 9, 0], new byte[50].EncodeAsUuencode().ToString().Split('\n').Select(line => line.Length));
        Assert.Equal("Cat", "begin 644 cat.txt\r\n#0V%T\r\n`\r\nend\r\n".DecodeAs<string>("uuencode"));
    }

    [Fact]
    public void Xml_replaces_what_XML_cannot_carry() =>
        Assert.Equal("\ufffd\ufffda\ufffd\ufffd😀\ufffd", "\0\u001ba\uffff\udc00😀\ud83d".EncodeAsXml().ToString());

    [Theory]
    [InlineData("html", "AT&T &nosuch; &hearts;&NotEqualTilde; &#x1F600;&#65 &#150;", "AT&T &nosuch; ♥\u2242\u0338 😀A –")]
    [InlineData("js", "\\x41\\u{1F600}\\'\\v\\0\\\nb", "A😀'\v\0b")]
    [InlineData("css", "\\000041B\\\"\\\nc", "AB\"c")]
    [InlineData("url", "%c3%a9é%20", "éé ")]
    [InlineData("base64", "Zm9v\r\nYg", "foob")]
    [InlineData("hex", "4A4b", "JK")]
    public void Decoders_read_forms_that_other_encoders_write(string codec, string encoded, string text) =>
        Assert.Equal(text, encoded.DecodeAs<string>(codec));

    [Theory]
    [InlineData("html", "ab&#;", 2, "no digits")]
    [InlineData("html", "a&#xD800;", 1, "Unicode")]
    [InlineData("html", "&#99999999999999999999;", 0, "Unicode")]
    [InlineData("js", @"ab\u12", 2, "4 hex digits")]
    [InlineData("js", @"a\", 1, "ends in a backslash")]
    [InlineData("js", @"\12", 0, "octal")]
    [InlineData("js", @"\u{41", 0, "closing brace")]
    [InlineData("json", @"a\x41", 1, "no such escape")]
    [InlineData("json", "{\"a\":1}", 1, "DecodeJson<T>")]
    [InlineData("url", "100%", 3, "2 hex digits")]
    [InlineData("url", "a%C3%28", 1, "not UTF-8")]
    [InlineData("url", "a%E2%82", 1, "not UTF-8")]
    [InlineData("css", @"a\110000", 1, "Unicode")]
    [InlineData("csv", "\"a\"b", 3, "follows the closing quote")]
    [InlineData("csv", "\"a\"\"", 4, "closing quote is missing")]
    [InlineData("csv", "a,b", 1, "must be in quotes")]
    [InlineData("base64", "Zm-v", 2, "alphabet")]
    [InlineData("base64url", "Zm+v", 2, "alphabet")]
    [InlineData("base64", "Zg==Zg", 4, "follows the padding")]
    [InlineData("base64", "Zm9v=", 4, "padding")]
    [InlineData("base64", "Zm9vY", 5, "middle of a byte")]
    [InlineData("hex", "0g", 1, "hex digit")]
    [InlineData("hex", "abc", 3, "middle of a byte")]
    [InlineData("uuencode", "#0V%T\n#0V\n", 6, "not as long")]
    [InlineData("html,hex", "41ff", 1, "not UTF-8")]
    public void Malformed_input_is_told_what_is_wrong_and_where(string codec, string encoded, int position, string fault)
    {
        var exception = Assert.Throws<CodecException>(() => encoded.DecodeAs(codec));

        Assert.Equal(position, exception.Position);
        Assert.Contains($"index {position}", exception.Message);
        Assert.Contains(fault, exception.Message);
    }

    [Fact]
    public void Numbers_and_dates_follow_the_current_culture_or_the_parameters()
    {
        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo("de-DE");
        var day = new DateTime(2001, 2, 3);

        Assert.Equal("1234,5", 1234.5m.EncodeAsNumber().ToString());
        Assert.Equal("1,234.50", 1234.5.EncodeAs("number", new { Format = "N2", culture = "en-US" }).ToString());
        Assert.Equal("1,50", "1.5".EncodeAs("number", new Dictionary<string, string> { ["format"] = "F2" }).ToString());
        Assert.Equal("03.02.2001", day.EncodeAsDate("d").ToString());
        Assert.Equal("3 février 2001", "2001-02-03".EncodeAs("date", new { format = "d MMMM yyyy", culture = "fr-FR" }).ToString());
        Assert.Equal(1234.5m, "1.234,5".DecodeNumber());
        Assert.Equal(day, "03.02.2001".DecodeDate());
        Assert.Equal(new DateOnly(2001, 2, 3), "20010203".DecodeAs<DateOnly>("date", new { format = "yyyyMMdd" }));
    }

    [Theory]
    [InlineData("en-US")]
    [InlineData("de-CH")]
    [InlineData("fr-FR")]
    [InlineData("hi-IN")]
    [InlineData("sv-SE")]
    public void Formatted_numbers_decode(string culture) =>
        Assert.All(["G", "N2", "C2", "P0", "E9"], format =>
            Assert.Equal(1234567.25m, 1234567.25m.EncodeAs("number", new { format, culture }).DecodeAs("number", new { culture })));

    [Fact]
    public void Bad_numbers_dates_and_parameters_are_refused()
    {
        Assert.Contains("group separator", Assert.Throws<CodecException>(() => "1,5".DecodeNumber(CultureInfo.InvariantCulture)).Message);
        Assert.Contains("not a number", Assert.Throws<CodecException>(() => "many".EncodeAsNumber()).Message);
        Assert.Contains("format 'Q'", Assert.Throws<CodecException>(() => 1.EncodeAsNumber("Q")).Message);
        Assert.Contains("not a date", Assert.Throws<CodecException>(() => "2001-02-30".DecodeDate()).Message);
        Assert.Contains("culture", Assert.Throws<CodecException>(() => 1.EncodeAs("number", new { culture = "no-such-place" })).Message);
        Assert.Contains("need names", Assert.Throws<ArgumentException>(() => 1.EncodeAs("number", "N2")).Message);
    }
}
