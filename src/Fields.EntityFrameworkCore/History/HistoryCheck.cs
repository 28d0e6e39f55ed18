using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Finds a history that has no table to go in.</summary>
internal static class HistoryCheck
{
    public static IEnumerable<string> Mistakes(Description description, IEntityType type) =>
        description.History is null || type.IsOwned() || type.Model.FindEntityType(typeof(ScaffoldHistoryEntry)) is not null
            ? []
            : [$"{description.Source.Name} asks for the History of {type.ClrType.Name}, and its model has no table for that. "
                + "Call modelBuilder.AddScaffoldHistory() in OnModelCreating, and add a migration."];
}
