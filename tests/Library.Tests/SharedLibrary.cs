using Library.Tests;

[assembly: AssemblyFixture(typeof(SharedLibrary))]

namespace Library.Tests;

/// <summary>One freshly seeded sample, for the tests that store nothing.</summary>
public sealed class SharedLibrary : IAsyncDisposable
{
    private readonly TestDatabase _database = new(Provider.Sqlite);

    public SharedLibrary() => Site = new(_database);

    public LibrarySite Site { get; }

    public async ValueTask DisposeAsync()
    {
        await Site.DisposeAsync();
        await _database.DisposeAsync();
    }
}
