using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Which kinds of rows refer to an entity, and so would block its deletion or go with it.</summary>
internal static class Dependents
{
    public static Task<List<string>> BlockingAsync(EntityRequest request, object entity) =>
        FindAsync(request, entity, key => key.DeleteBehavior is not (DeleteBehavior.Cascade or DeleteBehavior.SetNull));

    /// <summary>Leaves out the join rows of many-to-many associations, which people don't think of as rows.</summary>
    public static Task<List<string>> CascadingAsync(EntityRequest request, object entity) =>
        FindAsync(request, entity, key => key.DeleteBehavior == DeleteBehavior.Cascade && !key.GetReferencingSkipNavigations().Any());

    private static async Task<List<string>> FindAsync(EntityRequest request, object entity, Func<IForeignKey, bool> counts)
    {
        var type = request.Types.Get(entity.GetType());
        var db = request.ContextOf(type);
        var names = new List<string>();
        foreach (var key in type.GetReferencingForeignKeys().Where(key => !key.DeclaringEntityType.IsOwned() && !key.IsBaseLinking() && counts(key)))
        {
            var rows = db.All(key.DeclaringEntityType).Unfiltered().WithKey(key.Properties, Members.Get(db, entity, key.PrincipalKey.Properties));
            if (key.DeclaringEntityType.IsAssignableFrom(type))
            {
                // A row that refers to itself neither blocks its own deletion nor is a second row to lose.
                var own = type.FindPrimaryKey()!.Properties;
                rows = rows.Filter(row => Expression.Not(Conditions.HasValues(row, own, Members.Get(db, entity, own))));
            }

            if (await rows.ExistsAsync(request.Cancellation))
            {
                var shown = key.GetReferencingSkipNavigations().FirstOrDefault()?.TargetEntityType ?? key.DeclaringEntityType;
                names.Add(EntityWords.PluralOf(shown, request));
            }
        }

        return [.. names.Distinct()];
    }
}
