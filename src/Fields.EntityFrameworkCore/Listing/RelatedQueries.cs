using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>The rows that a list's search and order may look at through associations, as subqueries of the list's own query.</summary>
internal sealed class RelatedQueries
{
    private readonly Dictionary<IEntityType, (IQueryable Rows, bool IsAll)> _byType = [];

    public IQueryable this[Association association] => _byType[association.Target].Rows;

    public static async Task<RelatedQueries> OfAsync(EntityRequest request, IQueryable outer, IEnumerable<ColumnPath> paths)
    {
        var related = new RelatedQueries();
        var associations = paths.SelectMany(path => path.Steps).Select(step => Association.Of(step.Persistent)).OfType<Association>();
        foreach (var type in associations.Select(association => association.Target).Distinct())
        {
            var (db, visible) = (request.ContextOf(type), await request.VisibleAsync(type));
            related._byType[type] = (visible.Inside(outer, type, db), visible == db.All(type) && type.GetRootType().GetDeclaredQueryFilters().Count == 0);
        }

        return related;
    }

    /// <summary>Whether nothing hides any related row, so that a plain join will do.</summary>
    public bool CanJoin(Association association) => association.Navigation is not null && _byType[association.Target].IsAll;
}
