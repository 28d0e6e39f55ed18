using Fields.EntityFrameworkCore;

namespace Microsoft.EntityFrameworkCore;

/// <summary>Adds the scaffolds' history to a model.</summary>
public static class ScaffoldHistoryModelBuilderExtensions
{
    /// <summary>Maps <see cref="ScaffoldHistoryEntry"/> to the table <c>ScaffoldHistory</c>, which the app's next migration creates.</summary>
    /// <param name="modelBuilder">The model of the context whose entities have a history.</param>
    /// <returns>The same builder.</returns>
    public static ModelBuilder AddScaffoldHistory(this ModelBuilder modelBuilder)
    {
        ArgumentNullException.ThrowIfNull(modelBuilder);
        var entries = modelBuilder.Entity<ScaffoldHistoryEntry>().ToTable("ScaffoldHistory");
        entries.HasIndex(entry => new { entry.Entity, entry.RowKey, entry.Id });
        entries.HasIndex(entry => new { entry.Entity, entry.Id });

        // A length that the app gives all its strings would make a long change impossible to save.
        foreach (var text in entries.Metadata.GetProperties().Where(property => property.ClrType == typeof(string)))
        {
            text.SetMaxLength(null);
        }

        return modelBuilder;
    }
}
