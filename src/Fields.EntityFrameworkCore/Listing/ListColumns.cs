using Fields.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>The columns of this user's list. Nothing else is searched or sorted by, unless a description names it.</summary>
internal sealed class ListColumns(EntityRequest request, IEntityType type)
{
    private const int DefaultCount = 6;

    private readonly ListPlan _plan = ListPlan.Of(request, type);

    public async ValueTask<List<ColumnPath>> ChosenAsync()
    {
        IReadOnlyList<string>? names = null;
        foreach (var description in request.Scaffolds.Describing(type.ClrType))
        {
            names = description.Columns?.Invoke(request) ?? names;
        }

        return names is not null && await VisibleAsync(names) is [_, ..] chosen ? chosen : Usual();
    }

    /// <summary>The paths that this user may see to their end.</summary>
    public async ValueTask<List<ColumnPath>> VisibleAsync(IEnumerable<string> names)
    {
        var paths = names.Select(_plan.PathOf).DistinctBy(path => path.Name).ToList();
        foreach (var association in paths.SelectMany(path => path.Associations))
        {
            await request.Permissions.SeesAsync(association.Target);
        }

        return paths.FindAll(IsVisible);
    }

    public List<ColumnPath> Usual()
    {
        var fitting = _plan.Fitting.FindAll(IsVisible);
        fitting = fitting[..Math.Min(fitting.Count, DefaultCount)];
        return fitting is [{ Last.Shape: FieldShape.Simple }, ..] || _plan.LinkKey is not { } key ? fitting : [key, .. fitting.Where(path => path.Last != key.Last)];
    }

    private bool IsVisible(ColumnPath path) => !Array.Exists(path.Steps, request.Properties.IsUndisplayedInAny);
}
