using System.Globalization;
using CsCheck;
using FieldEncoding.Tracking;

namespace FieldEncoding.Tests.Places;

/// <summary>The quick ways of writing give what the plain ways do.</summary>
public sealed class ShortcutTests
{
    [Fact]
    public void Skipping_plain_tags_leads_where_reading_them_does()
    {
        var skipped = 0;
        var tag = Gen.Select(
            Gen.OneOf("<a", "</a", "<h1", "<meta", "<pre", "<svg", "<title", "<script", "<x-y", "<A", "<1", "<"),
            Generated.Soup(5, " b=\"c\"", " b=\">\"", " onclick=\"'\"", " href=\"&\"", " b", " ", "=", "\"", "'", "/", "<", "b", " b='>'"),
            Gen.OneOf(">", ">", " />", "> a", ""),
            string.Concat);
        tag.Array[1, 3].Select(string.Concat).Check(30_000, markup =>
        {
            var start = PlaceRules.Default.Start(null);
            skipped += PlainTags.Skip(markup).IsEmpty ? 1 : 0;
            Assert.Equal(start.StateAfter(markup), start.StateAfter(PlainTags.Skip(markup)));
        });
        Assert.InRange(skipped, 300, 29_000);
    }

    [Theory]
    [InlineData("en-US")]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    [InlineData("ar-SA")]
    public void A_decimal_prints_as_the_framework_prints_it(string culture)
    {
        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(culture);
        var part = Gen.OneOf(Gen.Const(0), Gen.Const(0), Gen.Int[0, 2000], Gen.Int);
        Gen.Select(part, part, part, Gen.Bool, Gen.Byte[0, 28], (low, middle, high, negative, scale) => new decimal(low, middle, high, negative, scale)).Check(10_000, number =>
        {
            using var page = new DocumentBuffer(PlaceRules.Default.Start(null), new(PlaceRules.Default));
            page.WriteValue(number, default);
            Assert.Equal(number.ToString(CultureInfo.CurrentCulture), page.Text.ToString());

            page.Clear();
            var isWritten = page.TryWriteAmount(number);
            Assert.Equal(isWritten ? number.ToString(CultureInfo.CurrentCulture) : "", page.Text.ToString());
        });
    }

    [Theory]
    [InlineData("xml")]
    [InlineData("html4")]
    [InlineData("javascript")]
    [InlineData("auto")]
    public void Escaping_in_blocks_gives_what_escaping_each_character_does(string name)
    {
        var codec = CodecRegistry.Default.Resolve(name);
        string[] odd = ["<", "\"", "\0", "\x7f", "é", "\u013c", "\u2028", "\u8022", "\uff3c", "😀", "\udc00"];
        var runs = Gen.Select(Gen.OneOf(Gen.Int[0, 3], Gen.Int[0, 200]), Gen.OneOf([.. odd, "", "", ""])).Array[1, 12];
        runs.Check(3_000, sample =>
        {
            string[] characters = [.. sample.SelectMany(run => Enumerable.Range(0, run.Item1).Select(i => $"{(char)('a' + (i % 26))}").Append(run.Item2))];
            using var whole = new CharBuffer();
            codec.Encode(string.Concat(characters).AsSpan(), whole);
            Assert.Equal(string.Concat(characters.Select(character => character is "" or [>= 'a' and <= 'z'] ? character : $"{character.EncodeAs(name)}")), whole.ToString());
        });
    }
}
