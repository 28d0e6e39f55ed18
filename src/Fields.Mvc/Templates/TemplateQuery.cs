namespace Fields.Mvc;

/// <summary>A template that one field asks for.</summary>
/// <param name="Property">Null for a field with no model behind it.</param>
/// <param name="Name">The file's name, without underscore and extension.</param>
/// <param name="Folder">A folder under <c>_fields</c> that the tag named.</param>
/// <param name="SkipsCatchAlls">Whether to leave out the steps that match every field.</param>
/// <param name="LooseName">The property's name when <paramref name="Property"/> is null.</param>
internal readonly record struct TemplateQuery(PropertyPlan? Property, string Name, string? Folder, bool SkipsCatchAlls = false, string? LooseName = null)
{
    // A property is asked for with few names and folders, and hashing those would be most of the cost of a lookup.
    public override int GetHashCode() => (Property?.GetHashCode() ?? HashCode.Combine(Name, LooseName)) + Name.Length + (31 * (Folder?.Length ?? 0));
}
