using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Shop.Accounts;
using Shop.Demo;

namespace Shop.Storage;

public static class StorageSetup
{
    /// <summary>Uses PostgreSQL when the connection string names a host, and SQLite otherwise.</summary>
    public static void AddShopDb(this WebApplicationBuilder builder)
    {
        var connection = builder.Configuration.GetConnectionString("Shop") is { } given && !string.IsNullOrWhiteSpace(given)
            ? given
            : new DbConnectionStringBuilder { ["Data Source"] = Path.Combine(builder.Environment.ContentRootPath, "shop.db") }.ConnectionString;
        var parts = new DbConnectionStringBuilder { ConnectionString = connection };
        builder.Services.AddDbContext<ShopDb>(options =>
            _ = parts.ContainsKey("Host") || parts.ContainsKey("Server") ? options.UseNpgsql(connection) : options.UseSqlite(connection));
    }

    /// <summary>Creates the tables and the roles. In Development it also fills an empty shop.</summary>
    public static async Task CreateShopDbAsync(this WebApplication app)
    {
        await using var scope = app.Services.CreateAsyncScope();
        var db = scope.ServiceProvider.GetRequiredService<ShopDb>();

        // An app whose model will change uses migrations, as the Library sample does.
        await db.Database.EnsureCreatedAsync();
        await using var transaction = await db.Database.BeginTransactionAsync();
        await scope.ServiceProvider.GetRequiredService<FirstAccounts>().CreateAsync();
        if (app.Environment.IsDevelopment() && !await db.Products.AnyAsync() && !await db.Customers.AnyAsync())
        {
            DemoRows.AddTo(db);
            await db.SaveChangesAsync();
        }

        await transaction.CommitAsync();
    }
}
