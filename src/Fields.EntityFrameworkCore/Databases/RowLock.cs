using System.Data;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Storage;

namespace Fields.EntityFrameworkCore;

/// <summary>Keeps others from writing a row between a transaction's read of it and its write, whether or not the row has a concurrency token.</summary>
internal static class RowLock
{
    /// <summary>PostgreSQL locks the one row. A serializable transaction does it elsewhere: on SQLite, by taking the write lock at once.</summary>
    public static IsolationLevel Isolation(DbContext db) => db.IsPostgres() ? IsolationLevel.Unspecified : IsolationLevel.Serializable;

    public static Task TakeAsync(DbContext db, IEntityType declared, object?[] key, CancellationToken cancellation) =>
        TakeAsync(db, declared, declared.FindPrimaryKey()!.Properties, key, cancellation);

    /// <summary>Locks every row that has these values in these columns.</summary>
    public static async Task TakeAsync(DbContext db, IEntityType declared, IReadOnlyList<IProperty> columns, object?[] key, CancellationToken cancellation)
    {
        if (!db.IsPostgres())
        {
            return;
        }

        // This context's own model, whose schema may be a tenant's. With a table for each concrete class, the row is in one of several.
        var root = db.Model.FindEntityType(declared.Name) ?? declared;
        columns = [.. columns.Select(column => root.FindProperty(column.Name)!)];
        root = columns.Select(column => (IEntityType)column.DeclaringType).MaxBy(type => type.GetAllBaseTypes().Count())!;
        var holders = root.GetMappingStrategy() == RelationalAnnotationNames.TpcMappingStrategy ? root.GetDerivedTypesInclusive() : [root];
        var sql = db.GetService<ISqlGenerationHelper>();
        bool HasColumns(ITable table) => columns.All(column => table.FindColumn(column) is not null);
        await using var command = db.Database.GetDbConnection().CreateCommand();
        foreach (var table in holders.SelectMany(type => type.GetTableMappings().Select(mapping => mapping.Table).Where(HasColumns).Take(1)))
        {
            var parts = columns.Select((part, index) => (
                Condition: $"{sql.DelimitIdentifier(table.FindColumn(part)!.Name)} = @key{index}",
                Value: part.GetRelationalTypeMapping().CreateParameter(command, $"key{index}", key[index]))).ToList();
            var text = $"SELECT 1 FROM {sql.DelimitIdentifier(table.Name, table.Schema)} "
                + $"WHERE {string.Join(" AND ", parts.Select(part => part.Condition))} FOR NO KEY UPDATE";
            await db.Database.ExecuteSqlRawAsync(text, parts.Select(part => (object)part.Value), cancellation);
        }
    }
}
