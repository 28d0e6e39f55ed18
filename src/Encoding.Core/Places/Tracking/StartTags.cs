using System.Collections.Frozen;

namespace FieldEncoding.Tracking;

/// <summary>Spots the start tag of an ordinary element in a script's string. What has been read is one small number, never the text.</summary>
internal static class StartTags
{
    public const ushort None = 0;

    private const string Names =
        "a abbr address article aside audio b blockquote br button caption center code dd del details div dl dt em fieldset figcaption figure font footer form "
        + "h1 h2 h3 h4 h5 h6 header hr i iframe img input label legend li main mark nav ol optgroup option p pre section select small source span strong sub "
        + "summary sup svg table tbody td textarea tfoot th thead time tr u ul video";

    private static readonly string[] Tags = [.. Names.Split(' ').Select(name => "<" + name)];
    private static readonly string[] Prefixes = ["", .. Tags.SelectMany(tag => tag.Select((_, i) => tag[..(i + 1)])).Distinct()];
    private static readonly bool[] Whole = [.. Prefixes.Select(prefix => Tags.Contains(prefix))];
    private static readonly FrozenDictionary<(ushort Read, char Next), ushort> Steps = Prefixes.Index().Skip(1)
        .ToFrozenDictionary(prefix => ((ushort)Array.IndexOf(Prefixes, prefix.Item[..^1]), prefix.Item[^1]), prefix => (ushort)prefix.Index);

    public static bool IsWholeName(ushort read) => Whole[read];

    public static ushort Next(ushort read, char c) => Steps.GetValueOrDefault((c == '<' ? None : read, char.IsAsciiLetterUpper(c) ? (char)(c | 0x20) : c));
}
