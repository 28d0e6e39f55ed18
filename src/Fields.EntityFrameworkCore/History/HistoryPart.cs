namespace Fields.EntityFrameworkCore;

/// <summary>What a save did to a row itself, or to one thing in it. An entry's JSON is a list of these.</summary>
/// <param name="Path">The properties that lead to it: empty, <c>Address</c>, <c>Lines</c> or <c>Lines.Parcel</c>.</param>
/// <param name="Key">The key of the inline child or linked row that the path leads through, if it leads through one.</param>
/// <param name="Type">The entity type of that child, or else of the row.</param>
/// <param name="Kind">Whether it came, went or changed.</param>
/// <param name="Values">Those that differ.</param>
internal sealed record HistoryPart(string Path, string? Key, string Type, ScaffoldHistoryKind Kind, List<HistoryValue> Values);

/// <summary>A property before and after, as <see cref="HistoryText"/> writes it. In a complex type, its name is a path.</summary>
internal sealed record HistoryValue(string Name, string? Old, string? New);
