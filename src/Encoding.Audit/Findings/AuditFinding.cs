using System.Security.Cryptography;
using System.Text;
using FieldEncoding.Audit.Outline;

namespace FieldEncoding.Audit.Findings;

/// <summary>An expression that is not the same as in stock Razor, or a file that could not be audited.</summary>
internal sealed class AuditFinding
{
    public required FindingRule Rule { get; init; }

    public required Site Site { get; init; }

    /// <summary>The file, from the project's folder.</summary>
    public required string Path { get; init; }

    public required string Message { get; init; }

    /// <summary>Every place that the expression can land in.</summary>
    public required IReadOnlyCollection<string> Places { get; init; }

    /// <summary>The text of its line.</summary>
    public required string Line { get; init; }

    /// <summary>The reason of the comment that suppresses it.</summary>
    public required string? Reason { get; init; }

    public bool IsInBaseline { get; set; }

    /// <summary>Whether the build shows it.</summary>
    public bool IsOpen => Rule.IsWarning && Reason is null && !IsInBaseline;

    /// <summary>What it is known by wherever its line moves. Several findings can share it.</summary>
    public string Key => $"{Rule.Id}\t{Path}\t{FindingRule.OneLine(Site.Text)}";

    /// <summary>Tells apart those that share a key, for as long as their lines are not edited.</summary>
    public string LineHash => Hash(FindingRule.OneLine(Line))[..8];

    public static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
