using System.Collections.Concurrent;
using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>Counts the queries that reach the database, and the rows read from them.</summary>
public sealed class Meter : DbCommandInterceptor
{
    public int Queries { get; set; }

    public int Rows { get; set; }

    public ConcurrentQueue<string> Commands { get; } = new();

    public override InterceptionResult DataReaderDisposing(DbCommand command, DataReaderDisposingEventData eventData, InterceptionResult result)
    {
        Commands.Enqueue(command.CommandText);
        Queries++;
        Rows += eventData.ReadCount;
        return result;
    }
}
