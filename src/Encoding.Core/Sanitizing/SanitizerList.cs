namespace FieldEncoding;

/// <summary>Changes to one of the sanitizer's lists of allowed names. They apply in the order <see cref="Only"/>, <see cref="Allow"/>, <see cref="Deny"/>.</summary>
public sealed class SanitizerList
{
    /// <summary>When not empty, replaces the built-in list.</summary>
    public IList<string> Only { get; set; } = [];

    /// <summary>Names to add.</summary>
    public IList<string> Allow { get; set; } = [];

    /// <summary>Names to take out.</summary>
    public IList<string> Deny { get; set; } = [];

    internal void ApplyTo(ISet<string> allowed)
    {
        if (Only is { Count: > 0 })
        {
            allowed.Clear();
        }

        allowed.UnionWith(Split(Only).Concat(Split(Allow)));
        allowed.ExceptWith(Split(Deny));
    }

    /// <summary>Settings may hold null, and people write <c>"b, i"</c> or <c>"tel:"</c> as one entry.</summary>
    internal static IEnumerable<string> Split(IList<string>? names) =>
        (names ?? []).SelectMany(entry => entry?.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries) ?? []).Select(name => name.TrimEnd(':'));
}
