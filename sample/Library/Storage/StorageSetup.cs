using System.Data.Common;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.EntityFrameworkCore;

namespace Library.Storage;

public static class StorageSetup
{
    /// <summary>Uses PostgreSQL when the connection string names a host, and SQLite otherwise.</summary>
    public static void AddLibraryDb(this WebApplicationBuilder builder)
    {
        var connection = builder.Configuration.GetConnectionString("Library")
            ?? new DbConnectionStringBuilder { ["Data Source"] = Path.Combine(builder.Environment.ContentRootPath, "library.db") }.ConnectionString;
        var parts = new DbConnectionStringBuilder { ConnectionString = connection };

        if (parts.ContainsKey("Host") || parts.ContainsKey("Server"))
        {
            builder.Services.AddDbContext<LibraryDb, PostgresLibraryDb>(options => options.UseNpgsql(connection).UseSeeding(SeedData.AddTo));
        }
        else
        {
            builder.Services.AddDbContext<LibraryDb, SqliteLibraryDb>(options => options.UseSqlite(connection).UseSeeding(SeedData.AddTo));
        }

        // With the keys in the database, every instance accepts the forms of the others.
        // begin-snippet: ef-shared-keys
        builder.Services.AddDataProtection().SetApplicationName("Library").PersistKeysToDbContext<LibraryDb>();
        // end-snippet
    }

    /// <summary>Creates or upgrades the schema, and seeds a new database.</summary>
    public static void MigrateLibraryDb(this WebApplication app)
    {
        using var scope = app.Services.CreateScope();
        scope.ServiceProvider.GetRequiredService<LibraryDb>().Database.Migrate();
    }
}
