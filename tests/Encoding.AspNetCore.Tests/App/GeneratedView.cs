using System.Text.Json;

namespace FieldEncoding.AspNetCore.Tests;

/// <summary>A view that a test has made up, on its way to the compiled view that plays it.</summary>
/// <param name="Markup">The markup, with a <c>§</c> for each value.</param>
/// <param name="Values">The values.</param>
public sealed record GeneratedView(string Markup, params string[] Values)
{
    public override string ToString() => JsonSerializer.Serialize(new[] { Markup }.Concat(Values));
}
