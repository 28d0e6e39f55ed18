using System.Collections.Frozen;

namespace FieldEncoding.Tracking;

/// <summary>Spots a tag of an ordinary or a custom element in a script's string. What has been read is one small number, never the text.</summary>
internal static class StringTags
{
    public const ushort None = 0;

    // After these come the beginnings of the names.
    private const ushort Backslash = 1;
    private const ushort OtherName = 2;
    private const ushort Hyphen = 3;
    private const ushort CustomName = 4;
    private const ushort Open = 5;

    private const string Names =
        "a abbr address article aside audio b blockquote br button caption center code dd del details div dl dt em fieldset figcaption figure font footer form "
        + "h1 h2 h3 h4 h5 h6 header hr i iframe img input label legend li main mark nav ol optgroup option p pre section select small source span strong sub "
        + "summary sup svg table tbody td textarea tfoot th thead time tr u ul video";

    private static readonly string[] Tags = [.. Names.Split(' ').Select(name => "<" + name)];
    private static readonly string[] Prefixes = [.. Enumerable.Repeat("", Open), .. Tags.SelectMany(tag => tag.Select((_, i) => tag[..(i + 1)])).Distinct()];
    private static readonly bool[] Whole = [.. Prefixes.Select((prefix, read) => read == CustomName || Tags.Contains(prefix))];
    private static readonly FrozenDictionary<(ushort Read, char Next), ushort> Steps = Prefixes.Index().Skip(Open + 1)
        .ToFrozenDictionary(prefix => ((ushort)Array.IndexOf(Prefixes, prefix.Item[..^1]), prefix.Item[^1]), prefix => (ushort)prefix.Index);

    public static bool IsWholeName(ushort read) => Whole[read];

    /// <summary>Whether the character shows that what has been read is a tag.</summary>
    public static bool Completes(ushort read, char c) => Whole[read] && (Characters.IsSpace(c) || c is '>' or '/');

    public static ushort Next(ushort read, char c) => (read, c) switch
    {
        (_, '<') or (Open or Backslash, '/') => Open,
        (Open, '\\') => Backslash,
        (None or Backslash, _) => None,
        (Open or Hyphen, _) when !char.IsAsciiLetter(c) => None,
        (Hyphen, _) or (CustomName, '-') => CustomName,
        (_, '-') => Hyphen,
        _ when !char.IsAsciiLetterOrDigit(c) => None,
        (CustomName, _) => CustomName,
        _ => Steps.GetValueOrDefault((read, char.ToLowerInvariant(c)), OtherName),
    };

    public static bool AreIn(ReadOnlySpan<char> text)
    {
        var read = None;
        foreach (var c in text)
        {
            if (Completes(read, c))
            {
                return true;
            }

            read = Next(read, c);
        }

        return false;
    }
}
