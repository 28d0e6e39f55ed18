using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>What a context runs on. The package refers to no provider, so it knows them by name.</summary>
internal static class Providers
{
    // A model is built for one provider.
    private static readonly ConditionalWeakTable<IModel, string> Names = [];

    public static bool IsSqlite(this DbContext db) => NameOf(db) == "Microsoft.EntityFrameworkCore.Sqlite";

    public static bool IsPostgres(this DbContext db) => NameOf(db) == "Npgsql.EntityFrameworkCore.PostgreSQL";

    public static bool Has<TInterceptor>(DbContext db)
        where TInterceptor : IInterceptor =>
        db.GetService<IDbContextOptions>().FindExtension<CoreOptionsExtension>() is { } options
        && (options.Interceptors ?? []).Concat(options.SingletonInterceptors ?? []).OfType<TInterceptor>().Any();

    private static string NameOf(DbContext db) => Names.GetOrAdd(db.Model, static (_, db) => db.Database.ProviderName ?? "", db);
}
