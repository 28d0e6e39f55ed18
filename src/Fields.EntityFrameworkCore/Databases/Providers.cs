using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace Fields.EntityFrameworkCore;

/// <summary>What a context runs on. The package refers to no provider, so it knows them by name.</summary>
internal static class Providers
{
    public static bool IsSqlite(this DbContext db) => db.Database.ProviderName == "Microsoft.EntityFrameworkCore.Sqlite";

    public static bool IsPostgres(this DbContext db) => db.Database.ProviderName == "Npgsql.EntityFrameworkCore.PostgreSQL";

    public static bool Has<TInterceptor>(DbContext db)
        where TInterceptor : IInterceptor =>
        db.GetService<IDbContextOptions>().FindExtension<CoreOptionsExtension>() is { } options
        && (options.Interceptors ?? []).Concat(options.SingletonInterceptors ?? []).OfType<TInterceptor>().Any();
}
