using System.Data.Common;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.EntityFrameworkCore;
using Npgsql;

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
            builder.Services.AddDbContext<LibraryDb, PostgresLibraryDb>(options => options.UseNpgsql(connection));
        }
        else
        {
            builder.Services.AddDbContext<LibraryDb, SqliteLibraryDb>(options => options.UseSqlite(connection));
        }

        // With the keys in the database, every instance accepts the forms of the others.
        // begin-snippet: ef-shared-keys
        builder.Services.AddDataProtection().SetApplicationName("Library").PersistKeysToDbContext<LibraryDb>();
        // end-snippet
    }

    /// <summary>Creates or upgrades the schema, and seeds an empty database.</summary>
    public static void MigrateLibraryDb(this WebApplication app)
    {
        using var scope = app.Services.CreateScope();
        var db = scope.ServiceProvider.GetRequiredService<LibraryDb>();
        try
        {
            db.Database.Migrate();
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.DuplicateDatabase)
        {
            // EF's migration lock is inside the database, so it does not keep two instances from both creating that.
            db.Database.Migrate();
        }

        // Instances that start together must not all seed, and on PostgreSQL UseSeeding would let them. A SQLite transaction is a lock already.
        using var transaction = db.Database.BeginTransaction();
        if (db.Database.IsNpgsql())
        {
            db.Database.ExecuteSql($"""LOCK TABLE "Tags" IN SHARE ROW EXCLUSIVE MODE""");
        }

        SeedData.AddTo(db);
        transaction.Commit();
    }
}
