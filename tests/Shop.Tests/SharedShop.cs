using Shop.Tests;

[assembly: AssemblyFixture(typeof(SharedShop))]

namespace Shop.Tests;

/// <summary>One freshly seeded shop, for the tests that do not mind each other's changes.</summary>
public sealed class SharedShop : IAsyncDisposable
{
    private readonly TestDatabase _database = new(Provider.Sqlite);

    public SharedShop() => Site = new(_database);

    public ShopSite Site { get; }

    public async ValueTask DisposeAsync()
    {
        await Site.DisposeAsync();
        await _database.DisposeAsync();
    }
}
