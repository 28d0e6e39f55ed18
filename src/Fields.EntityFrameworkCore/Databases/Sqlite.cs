using System.Collections.Concurrent;
using System.Data.Common;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;

namespace Fields.EntityFrameworkCore;

/// <summary>What SQLite needs from its connection that EF does not ask for.</summary>
internal static class Sqlite
{
    private const string Alphabetical = "FIELDS_ALPHABETICAL";

    private static readonly ConditionalWeakTable<DbConnection, string> Collating = [];
    private static readonly ConcurrentDictionary<Type, (PropertyInfo?, MethodInfo?)> ByConnectionType = new();

    private static readonly MethodInfo? Interrupt =
        Type.GetType("SQLitePCL.raw, SQLitePCLRaw.core")?.GetMethod("sqlite3_interrupt", BindingFlags.Public | BindingFlags.Static);

    public static MethodInfo? Glob { get; } =
        Type.GetType("Microsoft.EntityFrameworkCore.SqliteDbFunctionsExtensions, Microsoft.EntityFrameworkCore.Sqlite")?.GetMethod("Glob");

    /// <summary>The name of a collation that sorts as the request's culture does. SQLite's own know only ASCII.</summary>
    public static string AlphabeticalCollation(DbContext db) => Collating.GetValue(db.GetService<IRelationalConnection>().DbConnection, static connection =>
    {
        Comparison<string> compare = static (left, right) => CultureInfo.CurrentCulture.CompareInfo.Compare(left, right, CompareOptions.IgnoreCase);
        var create = MembersOf(connection).CreateCollation;
        create?.Invoke(connection, [Alphabetical, compare]);
        return create is null ? "NOCASE" : Alphabetical;
    });

    /// <summary>Runs queries that end when the client leaves. SQLite's driver looks at its token only before a query starts.</summary>
    public static async Task<T> InterruptiblyAsync<T>(this DbContext db, Func<Task<T>> queries, CancellationToken cancellation)
    {
        if (!db.IsSqlite() || Interrupt is null)
        {
            return await queries();
        }

        // The context's own Database makes a dozen services that a query has no use for.
        var connection = db.GetService<IRelationalConnection>();
        await (db.GetService<IExecutionStrategy>().RetriesOnFailure ? db.Database.OpenConnectionAsync(cancellation) : connection.OpenAsync(cancellation));
        try
        {
            var handle = MembersOf(connection.DbConnection).Handle?.GetValue(connection.DbConnection);
            using var registration = handle is null ? default : cancellation.Register(() => Interrupt.Invoke(null, [handle]));
            return await queries();
        }
        catch (DbException exception) when (cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException("The client left.", exception, cancellation);
        }
        finally
        {
            await connection.CloseAsync();
        }
    }

    private static (PropertyInfo? Handle, MethodInfo? CreateCollation) MembersOf(DbConnection connection) => ByConnectionType.GetOrAdd(
        connection.GetType(), static type => (type.GetProperty("Handle"), type.GetMethod("CreateCollation", [typeof(string), typeof(Comparison<string>)])));
}
