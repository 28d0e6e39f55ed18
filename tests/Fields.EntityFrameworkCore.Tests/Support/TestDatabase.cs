using Microsoft.Data.Sqlite;
using Npgsql;

namespace Fields.EntityFrameworkCore.Tests;

public enum Provider
{
    Sqlite,
    Postgres,
}

/// <summary>The name of a database that does not exist yet: a temporary file, or one on the server that tests/postgres.sh started.</summary>
public sealed class TestDatabase : IAsyncDisposable
{
    private static readonly string? Server = Environment.GetEnvironmentVariable("TEST_POSTGRES");
    private readonly string _name = $"test_{Guid.NewGuid():N}";

    public TestDatabase(Provider provider)
    {
        SkipIfMissing(provider);
        Provider = provider;
        ConnectionString = provider == Provider.Sqlite ? $"Data Source={FilePath}" : $"{Server};Database={_name}";
    }

    public Provider Provider { get; }

    public string ConnectionString { get; }

    private string FilePath => Path.Combine(Path.GetTempPath(), _name + ".db");

    public static void SkipIfMissing(Provider provider)
    {
        if (provider == Provider.Postgres && string.IsNullOrEmpty(Server))
        {
            Assert.False(Environment.GetEnvironmentVariable("CI") == "true", "CI needs PostgreSQL, and TEST_POSTGRES is not set.");
            Assert.Skip("TEST_POSTGRES is not set. ./test.sh starts a server and sets it.");
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (Provider == Provider.Sqlite)
        {
            using var file = new SqliteConnection(ConnectionString);
            SqliteConnection.ClearPool(file);
            Array.ForEach(["", "-shm", "-wal"], suffix => File.Delete(FilePath + suffix));
            return;
        }

        await using var connection = new NpgsqlConnection($"{Server};Database=postgres");
        await connection.OpenAsync();
        await using var drop = new NpgsqlCommand($"DROP DATABASE IF EXISTS {_name} WITH (FORCE)", connection);
        await drop.ExecuteNonQueryAsync();
    }
}
