using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>The associations along a path that a description names.</summary>
internal static class IncludePath
{
    /// <returns>What to load, the type that was reached, and the first step that is no navigation of that type, if there is one.</returns>
    public static (List<AssociationRead> Reads, IEntityType End, string? Stray) Follow(IEntityType type, string path)
    {
        var reads = new List<AssociationRead>();
        foreach (var step in path.Split('.'))
        {
            var kinds = type.GetDerivedTypesInclusive().ToList();
            if (kinds.SelectMany(Association.Of).FirstOrDefault(each => each.Navigation?.Name == step) is { } association)
            {
                reads.Add(new(association, OfAnyRow: reads.Count > 0));
                type = association.Target;
            }
            else if (kinds.Select(kind => kind.FindNavigation(step)).FirstOrDefault(found => found is not null) is { } owned)
            {
                type = owned.TargetEntityType;
            }
            else
            {
                return (reads, type, step);
            }
        }

        return (reads, type, null);
    }
}
