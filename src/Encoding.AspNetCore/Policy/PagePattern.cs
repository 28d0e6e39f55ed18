using System.IO.Enumeration;

namespace FieldEncoding.AspNetCore;

/// <summary>The keys of the <c>Pages</c> setting: view paths, with or without <c>.cshtml</c>, in which <c>*</c> stands for any text.</summary>
internal static class PagePattern
{
    private const string Extension = ".cshtml";

    public static bool IsValid(string pattern) => pattern.Contains('*') || Normalize(pattern).LastIndexOf('/') > 0 || pattern.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>The patterns that match a path, the one with the most fixed text first.</summary>
    public static IEnumerable<string> Matching(IEnumerable<string> patterns, string path) =>
        patterns
            .Where(pattern => IsMatch(Normalize(pattern), path))
            .OrderByDescending(pattern => pattern.Contains('*') ? Normalize(pattern).Count(c => c != '*') : int.MaxValue)
            .ThenBy(pattern => pattern, StringComparer.Ordinal);

    private static bool IsMatch(string pattern, string path) =>
        FileSystemName.MatchesSimpleExpression(pattern, path) || FileSystemName.MatchesSimpleExpression(pattern + Extension, path);

    private static string Normalize(string pattern) => "/" + pattern.Replace('\\', '/').TrimStart('~', '/');
}
