namespace FieldEncoding.Audit.Tests;

/// <summary>A value that a running view wrote, as far as the compiler told it which, and the place that it landed in.</summary>
internal sealed record Meeting(string Assembly, string View, int Line, int? Offset, string? Expression, string Place);
