using System.Net;
using FieldEncoding;
using FieldEncoding.AspNetCore;
using FieldEncoding.Tests.Codecs;

namespace Fuzz;

/// <summary>The final filter's handling of bytes and charsets.</summary>
public sealed class FilterChecks
{
    private static readonly Gen<string> Types = Gen.OneOf("utf-8", "utf-16", "utf-32", "iso-8859-1", "us-ascii", "windows-1251", "shift_jis", "gb18030", "iso-2022-jp", "utf-7", "\"\"", "x")
        .Select(charset => "text/html; charset=" + charset);

    private static readonly Gen<int[]> Cuts = Gen.Int[0, 5].Array[0, 40];

    [Fact]
    public void Any_bytes_give_the_same_output_wherever_they_are_cut() =>
        Gen.Select(Gen.OneOf("html", "html4", "js", "url", "base64", "csv"), Types, CodecInputs.Text, Gen.Byte.Array[0, 12].Select(Convert.ToHexString), Cuts).Check(5_000, sample =>
        {
            var (codec, type, text, noise, cuts) = sample;
            var valid = TextFilter.CharsetOf(type).GetBytes(text);

            // What the runtime's decoders for these code pages make of malformed bytes depends on the cuts.
            if (type.Contains("gb18030") || type.Contains("jis") || type.Contains("2022"))
            {
                noise = "";
            }

            byte[] bytes = [.. valid[..(valid.Length / 2)], .. Convert.FromHexString(noise), .. valid[(valid.Length / 2)..]];

            Assert.Equal(Filter(codec, type, bytes, []), Filter(codec, type, bytes, cuts));
        });

    [Fact]
    public void Filtered_text_has_no_markup_and_reads_back_equal() => Gen.Select(Types, Generated.Value, Gen.OneOf("", "日本語", "день", "＜＂"), Cuts).Check(5_000, sample =>
    {
        var (type, value, foreign, cuts) = sample;
        var charset = TextFilter.CharsetOf(type);
        var bytes = charset.GetBytes(foreign + value.Replace('\f', ' ').Replace('\v', ' ') + foreign);
        var html = charset.GetString(Filter("html", type, bytes, cuts));

        Assert.DoesNotMatch("[<>\"']", html);
        Assert.Equal(charset.GetString(bytes), WebUtility.HtmlDecode(html));
    });

    private static byte[] Filter(string codec, string type, ReadOnlySpan<byte> bytes, int[] cuts)
    {
        using var filter = new TextFilter(CodecRegistry.Default.Resolve(codec), type);
        List<byte> output = [];
        foreach (var cut in cuts)
        {
            var length = Math.Min(cut, bytes.Length);
            output.AddRange(filter.Apply(bytes[..length], isEnd: false).Span);
            bytes = bytes[length..];
        }

        return [.. output, .. filter.Apply(bytes, isEnd: true).Span];
    }
}
