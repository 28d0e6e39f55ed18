namespace Fields.Mvc;

/// <summary>Keeps a table's cell to a size that leaves the other columns in view.</summary>
internal static class CellText
{
    /// <summary>A text up to this long is written as it is.</summary>
    public const int Short = 40;

    private const int MaxLength = 160;
    private const int MaxLines = 3;

    public static string Shorten(string text)
    {
        var end = Math.Min(text.Length, MaxLength);
        for (int i = 0, lines = 1; i < end; i++)
        {
            end = text[i] == '\n' && ++lines > MaxLines ? i : end;
        }

        return end == text.Length ? text : string.Concat(text.AsSpan(0, char.IsHighSurrogate(text[end - 1]) ? end - 1 : end).TrimEnd(), "…");
    }
}
