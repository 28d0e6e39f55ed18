using System.Diagnostics.CodeAnalysis;

namespace Fields.Mvc;

/// <summary>A property's name, or what stands between brackets.</summary>
internal readonly record struct PathStep(string Text, bool IsIndex);

/// <summary>Reads paths such as <c>employees[0].address[home].street</c> and <c>rates['a.b]']</c>.</summary>
internal static class PropertyPath
{
    public static List<PathStep> Parse(string path) => TryParse(path, out var steps)
        ? steps
        : throw new InvalidOperationException($"'{path}' is not a property path. A path looks like employees[0].address[home].street.");

    public static bool TryParse(string path, [NotNullWhen(true)] out List<PathStep>? steps)
    {
        steps = [];
        var rest = path.AsSpan().Trim();
        do
        {
            if ((rest is ['[', ..] ? ReadIndex(ref rest) : ReadName(ref rest, isFirst: steps.Count == 0)) is not { } step)
            {
                steps = null;
                return false;
            }

            steps.Add(step);
        }
        while (!rest.IsEmpty);

        return true;
    }

    /// <summary>Writes a key as a step, in quotes where it needs them.</summary>
    public static string Index(string key) =>
        !key.Contains(']') && key is not ['\'' or '"', ..] ? $"[{key}]" : key.Contains("']", StringComparison.Ordinal) ? $"[\"{key}\"]" : $"['{key}']";

    /// <summary>Reads a comma-separated list of names or paths, also in Grails' form <c>['a', 'b']</c>.</summary>
    public static string[] List(string? names) =>
    [
        .. (names?.Trim() is ['[', .. var inner, ']'] ? inner : names ?? "")
            .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(name => name.Trim('\'', '"')),
    ];

    private static PathStep? ReadName(ref ReadOnlySpan<char> rest, bool isFirst)
    {
        if (!isFirst && rest[0] != '.')
        {
            return null;
        }

        rest = rest[(isFirst ? 0 : 1)..];
        var name = rest.IndexOfAny('.', '[', ']') is >= 0 and var end ? rest[..end] : rest;
        rest = rest[name.Length..];
        return name.IsEmpty ? null : new(name.ToString(), IsIndex: false);
    }

    private static PathStep? ReadIndex(ref ReadOnlySpan<char> rest)
    {
        var (start, close) = rest switch
        {
            [_, '\'', ..] => (2, "']"),
            [_, '"', ..] => (2, "\"]"),
            _ => (1, "]"),
        };
        var length = rest[start..].IndexOf(close);
        if (length <= 0)
        {
            return null;
        }

        var key = rest.Slice(start, length).ToString();
        rest = rest[(start + length + close.Length)..];
        return new(key, IsIndex: true);
    }
}
