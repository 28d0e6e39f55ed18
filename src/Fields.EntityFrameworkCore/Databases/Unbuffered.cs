using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;

namespace Fields.EntityFrameworkCore;

/// <summary>Runs queries without retries. A context that retries reads each result into memory whole, before it gives the first row.</summary>
internal sealed class Unbuffered(DbContext db) : ExecutionStrategy(db, maxRetryCount: 0, TimeSpan.Zero)
{
    public static Task RunAsync(DbContext db, Func<Task> queries) => new Unbuffered(db).ExecuteAsync(queries);

    protected override bool ShouldRetryOn(Exception exception) => false;
}
