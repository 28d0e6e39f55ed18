using System.Text;

namespace Fields.EntityFrameworkCore;

/// <summary>The characters that a typed one finds. A plain letter finds its accented forms, and an accented one only itself, in either case.</summary>
internal static class Spellings
{
    // Each of these finds the others in its group.
    private static readonly string[] Alike = ["'‘’ʼ", "\"“”„", "-‐‑–—", "σςΣ"];

    // Letters that Unicode does not decompose, each after the letter that people type for it.
    private static readonly string[] Stroked = ["dđ", "hħ", "iı", "lł", "oø"];

    private static readonly (int First, int Last)[] LatinAndGreek = [(0xC0, 0x24F), (0x386, 0x3CE), (0x1E00, 0x1EFF)];

    private static readonly ILookup<Rune, Rune> Accented = LatinAndGreek
        .SelectMany(range => Enumerable.Range(range.First, range.Last - range.First + 1)).Select(code => new Rune(code))
        .Where(Rune.IsLetter).Select(letter => (Plain: new Rune(letter.ToString().Normalize(NormalizationForm.FormD)[0]), Letter: letter))
        .Concat(Stroked.Append("её").Select(pair => (Plain: new Rune(pair[0]), Letter: new Rune(pair[1]))))
        .ToLookup(each => Rune.ToLowerInvariant(each.Plain), each => each.Letter);

    /// <summary>In the order of their code points.</summary>
    public static Rune[] Of(Rune typed)
    {
        var lower = Rune.ToLowerInvariant(typed);
        var alike = (Array.Find(Alike, group => group.EnumerateRunes().Contains(lower)) ?? "").EnumerateRunes();
        return [.. alike.Concat(Accented[lower]).Append(lower).SelectMany(each => new[] { each, Rune.ToUpperInvariant(each) }).Append(typed).Distinct().Order()];
    }
}
