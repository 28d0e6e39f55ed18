using System.Net;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests;

public class InheritanceTests
{
    private readonly Keeper _keeper = new() { Name = "Kim" };
    private readonly Cat _tom = new() { Name = "Tom" };
    private readonly Cat _stray = new() { Name = "Stray", IsPrivate = true };
    private readonly Lion _leo = new() { Name = "Leo", IsPrivate = true };
    private readonly Dog _sold = new() { Name = "Sold" };

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_subclasss_scope_holds_on_its_bases_pages(Provider provider)
    {
        await using var site = await StartAsync(provider);
        var form = (await site.Visitor.OpenFormAsync($"/Animal/Edit/{_tom.Id}")).Set("Name", "Changed");

        Assert.Equal(["Rex", "Tom"], (await site.ReadAsync("/Animal")).FirstColumn);
        foreach (var url in new[] { $"/Animal/Edit/{_stray.Id}", $"/Animal/Delete/{_stray.Id}", $"/Animal/Edit/{_leo.Id}" })
        {
            (await site.Visitor.GetAsync(url)).Expect(HttpStatusCode.NotFound);
            (await form.SubmitAsync(url)).Expect(HttpStatusCode.NotFound);
        }

        (await form.SubmitAsync()).ExpectSaved();
        Assert.Equal("Stray", await site.QueryAsync(db => db.Set<Cat>().Where(cat => cat.Id == _stray.Id).Select(cat => cat.Name).SingleAsync()));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_bases_scope_holds_on_its_subclasss_pages(Provider provider)
    {
        await using var site = await StartAsync(provider);

        Assert.Equal(["Rex"], (await site.ReadAsync("/Dog")).FirstColumn);
        (await site.Visitor.GetAsync($"/Dog/Show/{_sold.Id}")).Expect(HttpStatusCode.NotFound);
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task An_association_with_the_base_obeys_a_subclasss_scope(Provider provider)
    {
        await using var site = await StartAsync(provider);
        var form = await site.Visitor.OpenFormAsync($"/Keeper/Edit/{_keeper.Id}");

        Assert.Equal(["Rex", "Tom"], form.Page.Texts("[name=FavouriteId] option:not([value=''])"));
        Assert.Equal(["Tom"], form.Page.Texts(".fields-related li"));
        Assert.Equal(["1"], (await site.ReadAsync("/Keeper")).Texts("td:nth-child(2)"));
        Assert.Contains("not available", (await form.Set("FavouriteId", _stray.Id).SubmitAsync()).ErrorOf("FavouriteId"));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task Scopes_hold_where_each_class_has_a_table(Provider provider)
    {
        await using var site = await ModelSite.StartAsync<TablePerTypeDb>(provider, _tom, _stray, _leo, _sold, new Dog { Name = "Rex" });

        Assert.Equal(["Rex", "Tom"], (await site.ReadAsync("/Animal")).FirstColumn);
        Assert.Equal(["Tom"], (await site.ReadAsync("/Cat")).FirstColumn);
    }

    [Fact]
    public async Task An_abstract_class_offers_to_create_its_subclasses_only()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var list = await site.ReadAsync("/Animal");
        var form = await site.Visitor.OpenFormAsync(list.LinkTo("New Dog"));

        Assert.Equal(["New Cat", "New Dog"], list.Texts(".scaffold-header a"));
        Assert.DoesNotContain("Add Animal", (await site.ReadAsync($"/Keeper/Show/{_keeper.Id}")).Text);
        (await site.Visitor.GetAsync("/Animal/Create")).Expect(HttpStatusCode.NotFound);
        (await form.Set("Name", "Fido").SubmitAsync("/Animal/Create")).Expect(HttpStatusCode.NotFound);
    }

    [Fact]
    public async Task An_abstract_class_creates_what_NewEntity_gives()
    {
        await using var site = await StartAsync(Provider.Sqlite);

        var form = await site.Visitor.OpenFormAsync((await site.ReadAsync("/Pet")).LinkTo("New Animal"));
        (await form.Set("Name", "Fido").SubmitAsync()).ExpectSaved();

        Assert.Contains("Fido", (await site.ReadAsync("/Dog")).FirstColumn);
    }

    private Task<ModelSite<ZooDb>> StartAsync(Provider provider)
    {
        _keeper.Animals.AddRange([_tom, _stray]);
        return ModelSite.StartAsync<ZooDb>(provider, _keeper, _leo, _sold, new Dog { Name = "Rex" }, new Dog { Name = "Filtered" });
    }

    public abstract class Animal
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public Keeper? Keeper { get; set; }
    }

    public class Dog : Animal;

    public class Cat : Animal
    {
        public bool IsPrivate { get; set; }
    }

    public class Lion : Cat;

    public class Keeper
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public int? FavouriteId { get; set; }

        public Animal? Favourite { get; set; }

        public List<Animal> Animals { get; } = [];
    }

    public class ZooDb(DbContextOptions options) : DbContext(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            modelBuilder.Entity<Animal>().HasQueryFilter(animal => animal.Name != "Filtered").HasOne(animal => animal.Keeper).WithMany(keeper => keeper.Animals);
            modelBuilder.Entity<Keeper>().HasOne(keeper => keeper.Favourite).WithMany();
            modelBuilder.Entity<Dog>();
            modelBuilder.Entity<Cat>();
            modelBuilder.Entity<Lion>();
        }
    }

    public class TablePerTypeDb(DbContextOptions options) : ZooDb(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            base.OnModelCreating(modelBuilder);
            modelBuilder.Entity<Animal>().UseTptMappingStrategy();
        }
    }

    public class AnimalController : ScaffoldController<Animal>
    {
        protected override IQueryable<Animal> Scope(IQueryable<Animal> rows) => rows.Where(animal => animal.Name != "Sold");
    }

    public class PetController : ScaffoldController<Animal>
    {
        protected override Animal NewEntity() => new Dog();
    }

    public class CatController : ScaffoldController<Cat>
    {
        protected override IQueryable<Cat> Scope(IQueryable<Cat> rows) => rows.IgnoreQueryFilters().Where(cat => !cat.IsPrivate).OrderBy(cat => cat.Name);
    }

    public class DogController : ScaffoldController<Dog>;

    public class KeeperController : ScaffoldController<Keeper>
    {
        protected override IReadOnlyList<string> Columns => ["Name", "Animals"];
    }
}
