using System.Data.Common;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore;

/// <summary>What SQLite needs from its connection that EF does not ask for.</summary>
internal static class Sqlite
{
    private const string Alphabetical = "FIELDS_ALPHABETICAL";

    private static readonly ConditionalWeakTable<DbConnection, string> Collating = [];

    private static readonly MethodInfo? Interrupt =
        Type.GetType("SQLitePCL.raw, SQLitePCLRaw.core")?.GetMethod("sqlite3_interrupt", BindingFlags.Public | BindingFlags.Static);

    public static MethodInfo? Glob { get; } =
        Type.GetType("Microsoft.EntityFrameworkCore.SqliteDbFunctionsExtensions, Microsoft.EntityFrameworkCore.Sqlite")?.GetMethod("Glob");

    /// <summary>The name of a collation that sorts as the request's culture does. SQLite's own know only ASCII.</summary>
    public static string AlphabeticalCollation(DbContext db) => Collating.GetValue(db.Database.GetDbConnection(), static connection =>
    {
        Comparison<string> compare = static (left, right) => CultureInfo.CurrentCulture.CompareInfo.Compare(left, right, CompareOptions.IgnoreCase);
        var create = connection.GetType().GetMethod("CreateCollation", [typeof(string), typeof(Comparison<string>)]);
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

        await db.Database.OpenConnectionAsync(cancellation);
        try
        {
            var connection = db.Database.GetDbConnection();
            var handle = connection.GetType().GetProperty("Handle")?.GetValue(connection);
            using var registration = handle is null ? default : cancellation.Register(() => Interrupt.Invoke(null, [handle]));
            return await queries();
        }
        catch (DbException exception) when (cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException("The client left.", exception, cancellation);
        }
        finally
        {
            await db.Database.CloseConnectionAsync();
        }
    }
}
