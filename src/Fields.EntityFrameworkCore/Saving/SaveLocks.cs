using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Locks a row, and its inline children before anything reads them. Their own scaffold changes them without locking the parent.</summary>
internal static class SaveLocks
{
    public static async Task TakeAsync(EntityRequest request, IEntityType type, object?[] key)
    {
        var db = request.ContextOf(type);
        await RowLock.TakeAsync(db, type, key, request.Cancellation);
        var links =
            from kind in db.IsPostgres() ? type.GetDerivedTypesInclusive() : []
            from name in request.Scaffolds.Catalog.For(kind.ClrType).SelectMany(description => description.Inlines)
            select kind.FindNavigation(name)!.ForeignKey;
        foreach (var link in links.Distinct())
        {
            if ((link.PrincipalKey.IsPrimaryKey() ? key : await ReadAsync(request, link, key)) is { } values)
            {
                await RowLock.TakeAsync(db, link.DeclaringEntityType, link.Properties, values, request.Cancellation);
            }
        }
    }

    private static async Task<object?[]?> ReadAsync(EntityRequest request, IForeignKey link, object?[] key)
    {
        var values = request.StoredRow(link.PrincipalEntityType, key).Values(row => link.PrincipalKey.Properties.Select(column => Conditions.Column(row, column)));
        return (object?[]?)(await values.ReadAsync(request.Cancellation)).FirstOrDefault();
    }
}
