namespace FieldEncoding.Escaping;

/// <summary>
/// Undoes an encoding that a value is said to have, so that it can be escaped afresh and nothing rests on the claim.
/// Text that does not decode was not encoded, and is returned as it is.
/// </summary>
internal static class Decoders
{
    private static readonly JavaScriptStep ScriptCodec = new();
    private static readonly CssStep StyleCodec = new();
    private static readonly CsvStep CsvCodec = new();

    public static string Html(string text) => Decode(HtmlStep.Auto, text, '&');

    public static string Script(string text) => Decode(ScriptCodec, text, '\\');

    public static string Style(string text) => Decode(StyleCodec, text, '\\');

    public static string Csv(string text) => Decode(CsvCodec, text, '"');

    private static string Decode(CodecStep codec, string text, char mark)
    {
        try
        {
            return text.Contains(mark) ? (string)codec.Decode(text, CodecParameters.Empty)! : text;
        }
        catch (CodecException)
        {
            return text;
        }
    }
}
