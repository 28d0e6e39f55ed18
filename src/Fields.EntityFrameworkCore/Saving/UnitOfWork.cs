using System.Data.Common;
using System.Transactions;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;

namespace Fields.EntityFrameworkCore;

/// <summary>
/// A transaction, or a savepoint in the one that the app has begun. It is undone unless it is committed.
/// Neither end can be cancelled, since nobody would then know what had been stored.
/// </summary>
internal sealed class UnitOfWork : IAsyncDisposable
{
    private const string Savepoint = "fields_scaffold";

    private readonly DbContext _db;
    private IDbContextTransaction? _own;
    private bool _hasSavepoint;
    private bool _isOpen;

    private UnitOfWork(DbContext db) => _db = db;

    private ISqlGenerationHelper Sql => _db.GetService<ISqlGenerationHelper>();

    public static bool IsEnclosed(DbContext db) => db.Database.CurrentTransaction is not null || Transaction.Current is not null;

    public static async Task<UnitOfWork> BeginAsync(DbContext db, CancellationToken cancellation)
    {
        var work = new UnitOfWork(db);
        if (!db.Database.IsRelational())
        {
            return work;
        }

        if (!IsEnclosed(db))
        {
            work._own = await db.Database.BeginTransactionAsync(RowLock.Isolation(db), cancellation);
        }
        else if (db.Database.CurrentTransaction?.SupportsSavepoints ?? db.IsPostgres())
        {
            // EF has no savepoints in an ambient transaction, and on PostgreSQL one refused statement would spoil all of it.
            await db.Database.OpenConnectionAsync(cancellation);
            work._isOpen = true;
            await db.Database.ExecuteSqlRawAsync(work.Sql.GenerateCreateSavepointStatement(Savepoint), CancellationToken.None);
            work._hasSavepoint = true;
        }

        return work;
    }

    public async Task CommitAsync()
    {
        await (_own?.CommitAsync() ?? Task.CompletedTask);
        _hasSavepoint = false;
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            await (_own?.DisposeAsync() ?? default);
            await (_hasSavepoint ? _db.Database.ExecuteSqlRawAsync(Sql.GenerateRollbackToSavepointStatement(Savepoint)) : Task.CompletedTask);
        }
        catch (DbException) when (_db.Database.GetDbConnection().State != System.Data.ConnectionState.Open)
        {
            // The transaction went with the connection, and the failure that matters is the one that broke it.
        }
        finally
        {
            await (_isOpen ? _db.Database.CloseConnectionAsync() : Task.CompletedTask);
        }
    }
}
