using System.Reflection;
using System.Text.RegularExpressions;

namespace Docs.Tests;

/// <summary>The repository's Markdown pages.</summary>
internal static class Manual
{
    public static string Root { get; } =
        typeof(Manual).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(attribute => attribute.Key == "RepositoryRoot").Value!;

    public static IEnumerable<string> Pages =>
        Directory.GetFiles(Root, "*.md").Concat(Directory.GetFiles(Path.Combine(Root, "docs"), "*.md")).Select(path => Path.GetRelativePath(Root, path));

    public static string Read(string page) => File.ReadAllText(Path.Combine(Root, page));

    /// <summary>A page's blocks of settings, each as a whole JSON document.</summary>
    public static IEnumerable<string> Settings(string page) => Regex.Matches(Read(page), "```json\n(.*?)```", RegexOptions.Singleline)
        .Select(block => block.Groups[1].Value)
        .Select(json => json.StartsWith('{') ? json : $"{{{json}}}");
}
