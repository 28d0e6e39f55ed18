using System.Security.Cryptography;
using System.Text.Json;

namespace FieldEncoding;

/// <summary>Which codec each name stands for.</summary>
internal static class CodecTable
{
    private const string Suffix = "codec";

    public static Dictionary<string, CodecStep> Build(
        string htmlCodec, IEnumerable<KeyValuePair<string, object>> customCodecs, SanitizeStep sanitize, JsonSerializerOptions json)
    {
        var html = Normalize(htmlCodec);
        if (html is not ("xml" or "html4"))
        {
            throw new CodecException($"'{htmlCodec}' cannot be the HTML codec. The choices are: xml, html4.");
        }

        var steps = BuiltIn(html, sanitize, json).ToDictionary(step => step.Name);
        var htmlIsCustom = false;
        foreach (var (given, codec) in customCodecs)
        {
            var name = Normalize(given);
            Check(name, codec);

            // A replacement does the built-in codec's job; were its output not trusted alike, views would escape it again.
            steps[name] = new CustomStep(name, steps.GetValueOrDefault(name)?.Safety ?? Safety.Text, codec);
            htmlIsCustom |= name == "html";
            if (name == html && !htmlIsCustom)
            {
                steps["html"] = new CustomStep("html", Safety.HtmlEscaped, codec);
            }
        }

        return steps;
    }

    /// <summary>Drops case, white space and the class-name suffix, so that <c>HTMLCodec</c> and <c>Java Script</c> are names.</summary>
    public static string Normalize(string name)
    {
        var plain = string.Concat(name.Where(c => !char.IsWhiteSpace(c))).ToLowerInvariant();
        if (plain.Length > Suffix.Length && plain.EndsWith(Suffix, StringComparison.Ordinal))
        {
            plain = plain[..^Suffix.Length];
        }

        return plain == "js" ? "javascript" : plain;
    }

    private static CodecStep[] BuiltIn(string html, SanitizeStep sanitize, JsonSerializerOptions json) =>
    [
        IdentityStep.None,
        IdentityStep.Raw,
        HtmlStep.Auto,
        html == "xml" ? HtmlStep.Xml("html") : HtmlStep.Html4("html"),
        HtmlStep.Xml("xml"),
        HtmlStep.Html4("html4"),
        new JavaScriptStep(),
        new JsonStep(json),
        new UrlStep(),
        new CssStep(),
        new CsvStep(),
        Base64Step.Standard,
        Base64Step.UrlSafe,
        new HexStep(),
        new UuencodeStep(),
        .. DigestStep.Pair("md5", HashAlgorithmName.MD5),
        .. DigestStep.Pair("sha1", HashAlgorithmName.SHA1),
        .. DigestStep.Pair("sha256", HashAlgorithmName.SHA256),
        new NumberStep(),
        new DateStep(),
        sanitize,
    ];

    private static void Check(string name, object codec)
    {
        var type = (codec as ICodecProxy)?.CodecType ?? codec.GetType();
        if (codec is not (IValueEncoder or IValueDecoder))
        {
            throw new CodecException($"{type} is not a codec: it implements neither {nameof(IValueEncoder)} nor {nameof(IValueDecoder)}.");
        }

        if (name is "" or "auto" or "none" or "raw" || name.Contains(','))
        {
            throw new CodecException($"{type} cannot be the codec '{name}'. A name has no comma, and is not empty, auto, none or raw.");
        }
    }
}
