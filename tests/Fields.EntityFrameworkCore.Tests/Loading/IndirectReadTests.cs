using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>Navigations that code reaches in a roundabout way, on lazy-loading proxies.</summary>
public class IndirectReadTests
{
    [Fact]
    public async Task Reads_are_followed_through_overrides_lambdas_interpolation_and_owned_rows()
    {
        await using var site = await StartAsync();

        var page = await site.ReadAsync("/Basket/Show/1");
        var values = page.Document.QuerySelectorAll("dt").ToDictionary(term => term.TextContent, term => term.NextElementSibling!.TextContent);

        Assert.Equal(("21", "for Ann of Leeds", "8"), (values["Total"], values["Greeting"], values["Worth"]));
    }

    [Fact]
    public async Task A_validation_attribute_on_the_class_sees_related_rows()
    {
        await using var site = await StartAsync();
        var form = await site.Visitor.OpenFormAsync("/Basket/Edit/1");

        Assert.Contains("Over budget.", (await form.Set("Budget", 20).SubmitAsync()).Text);
        (await form.Set("Budget", 21).SubmitAsync()).ExpectSaved();
    }

    private static Task<ModelSite<MarketDb>> StartAsync() => ModelSite.StartAsync<MarketDb>(
        Provider.Sqlite,
        new Basket
        {
            Budget = 50,
            Buyer = new() { Name = "Ann", Town = new() { Name = "Leeds" } },
            Charges = { new Purchase { Article = new() { Price = 20 } }, new Charge() },
            Gifts = { new() { Article = new() { Price = 4 } } },
        });

    [AttributeUsage(AttributeTargets.Class)]
    public sealed class AffordableAttribute() : ValidationAttribute("Over budget.")
    {
        public override bool IsValid(object? value) => value is Basket basket && basket.Total <= basket.Budget;
    }

    [Affordable]
    public class Basket
    {
        public int Id { get; set; }

        public int Budget { get; set; }

        public virtual Buyer Buyer { get; set; } = null!;

        public virtual ICollection<Charge> Charges { get; } = [];

        public List<Gift> Gifts { get; } = [];

        public int Total => Charges.Sum(charge => charge.Cost());

        public string Greeting => $"for {Buyer}";
    }

    public class Buyer
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public virtual Town Town { get; set; } = null!;

        public override string ToString() => $"{Name} of {Town.Name}";
    }

    public class Town
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";
    }

    public class Charge
    {
        public int Id { get; set; }

        public virtual int Cost() => 1;
    }

    public class Purchase : Charge
    {
        public virtual Article Article { get; set; } = null!;

        public override int Cost() => Article.Price;
    }

    public class Article
    {
        public int Id { get; set; }

        public int Price { get; set; }
    }

    public class Gift
    {
        public int Id { get; set; }

        public virtual Article Article { get; set; } = null!;

        public int Worth => Article.Price * 2;
    }

    public class MarketDb(DbContextOptions<MarketDb> options) : DbContext(options)
    {
        protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) => optionsBuilder.UseLazyLoadingProxies(lazy => lazy.IgnoreNonVirtualNavigations());

        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            modelBuilder.Entity<Basket>().OwnsMany(basket => basket.Gifts).HasKey(gift => gift.Id);
            modelBuilder.Entity<Purchase>();
        }
    }

    public class BasketController : ScaffoldController<Basket>;
}
