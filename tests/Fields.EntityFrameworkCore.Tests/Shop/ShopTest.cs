using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>Gives a test a team of its own in the shared shop, with one maker, two labels and one product.</summary>
public abstract class ShopTest(ShopSites sites) : IDisposable
{
    public static TheoryData<Provider> Providers => [Provider.Sqlite, Provider.Postgres];

    protected string Team { get; } = Guid.NewGuid().ToString("N");

    protected ShopSite Shop { get; private set; } = null!;

    protected Visitor Visitor { get; private set; } = null!;

    protected Maker Maker { get; private set; } = null!;

    protected Label Red { get; private set; } = null!;

    protected Label Blue { get; private set; } = null!;

    protected Product Kettle { get; private set; } = null!;

    protected string EditKettle => $"/Product/Edit/{Kettle.Id}";

    public void Dispose()
    {
        Visitor?.Dispose();
        GC.SuppressFinalize(this);
    }

    protected async Task StartAsync(Provider provider)
    {
        Shop = await sites.GetAsync(provider);
        Visitor = new(Shop.Site.Client.BaseAddress!, Team);
        Maker = new() { Team = Team, Name = $"Acme {Team}", Contact = new() { Phone = "1", Remark = "slow payer" } };
        (Red, Blue) = (new() { Team = Team, Name = "Red" }, new() { Team = Team, Name = "Blue" });
        Kettle = new() { Team = Team, Name = "Kettle", Maker = Maker, Price = 9.9m, Labels = { Red }, DateCreated = new(2020, 1, 2, 0, 0, 0, DateTimeKind.Utc) };
        await AddAsync(Kettle, Blue);
    }

    /// <summary>Stores new rows. Those that they refer to may be stored already.</summary>
    protected Task AddAsync(params object[] rows) => Shop.QueryAsync(db =>
    {
        db.AttachRange(rows);
        Array.ForEach(rows, row => db.Entry(row).State = EntityState.Added);
        return db.SaveChangesAsync();
    });

    protected Task<Product> StoredKettleAsync() =>
        Shop.QueryAsync(db => db.Products.Include(product => product.Labels.OrderBy(label => label.Name)).SingleAsync(product => product.Id == Kettle.Id));

    protected Task<Maker> StoredMakerAsync() => Shop.QueryAsync(db => db.Makers.SingleAsync(maker => maker.Id == Maker.Id));
}
