namespace Fields.Mvc;

internal static class Spelling
{
    private const int LongestCompared = 100;

    /// <summary>The candidate that takes the fewest edits to reach, ignoring case.</summary>
    public static string? Nearest(string word, IEnumerable<string> candidates)
    {
        var start = word[..Math.Min(word.Length, LongestCompared)].ToUpperInvariant();
        return candidates.MinBy(candidate => Distance(start, candidate.ToUpperInvariant()));
    }

    private static int Distance(string from, string to)
    {
        var row = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var character in from)
        {
            var diagonal = row[0]++;
            for (var i = 1; i <= to.Length; i++)
            {
                (diagonal, row[i]) = (row[i], Math.Min(Math.Min(row[i], row[i - 1]) + 1, diagonal + (character == to[i - 1] ? 0 : 1)));
            }
        }

        return row[^1];
    }
}
