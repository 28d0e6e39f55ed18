namespace FieldEncoding.Audit.Findings;

/// <summary>
/// The checked-in list of accepted warnings. It holds no line numbers, and has one line for each, so that it merges well.
/// </summary>
internal sealed class Baseline(string file)
{
    private static readonly string[] Header =
    [
        "# Warnings of the FieldEncoding audit that are accepted: ID, file, expression, and a hash of the line. Tabs separate them.",
        "# To write it afresh: dotnet build -p:FieldEncodingAudit=true -p:FieldEncodingAuditUpdateBaseline=true",
    ];

    public void Save(IEnumerable<AuditFinding> findings)
    {
        var lines = findings.Where(finding => finding.IsOpen)
            .Select(finding => $"{finding.Key}\t{finding.LineHash}").Order(StringComparer.Ordinal).ToList();
        if (lines.Count > 0 || File.Exists(file))
        {
            File.WriteAllText(file, string.Join('\n', [.. Header, .. lines, ""]));
        }
    }

    /// <summary>Marks one finding for each entry, and returns how many entries have none.</summary>
    /// <exception cref="InvalidDataException">A line is not an entry, as after a merge that was left unfinished.</exception>
    public int Accept(IEnumerable<AuditFinding> findings)
    {
        var open = findings.Where(finding => finding.IsOpen).ToLookup(finding => finding.Key);
        var entries = (File.Exists(file) ? File.ReadAllLines(file) : [])
            .Select((line, index) => (Fields: line.Trim().Split('\t'), Number: index + 1))
            .Where(line => line.Fields is not ([""] or [['#', ..], ..]))
            .Select(line => line.Fields is [_, _, _, var hash]
                ? (Key: string.Join('\t', line.Fields[..3]), Hash: hash)
                : throw new InvalidDataException($"Line {line.Number} of {file} does not have four fields with tabs between them."))
            .ToList();

        // Unchanged lines are matched first, so that of two equal expressions it is the new one that is shown.
        var edited = entries.Where(entry => !Mark(entry.Key, entry.Hash)).ToList();
        return edited.Count(entry => !Mark(entry.Key, null));

        bool Mark(string key, string? hash)
        {
            var finding = open[key].FirstOrDefault(finding => !finding.IsInBaseline && (hash is null || finding.LineHash == hash));
            finding?.IsInBaseline = true;
            return finding is not null;
        }
    }
}
