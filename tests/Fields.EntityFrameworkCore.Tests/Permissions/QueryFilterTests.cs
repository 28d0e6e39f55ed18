using System.Linq.Expressions;
using System.Net;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>A query filter holds however another entity's scope comes by its <c>IgnoreQueryFilters</c>.</summary>
public class QueryFilterTests
{
    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_query_that_a_scope_only_names_lifts_no_other_entitys_filter(Provider provider)
    {
        await using var site = await StartAsync(provider);

        foreach (var way in new[] { "variable", "sequence", "method", "property", "element", "lambda", "delegate" })
        {
            var user = site.As(way);
            foreach (var query in new[] { "", "sort=Singer", "q=ann", "SingerId=1" })
            {
                Assert.Equal([way, query, "Released", "Ann"], [way, query, .. (await user.GetAsync($"/Song?{query}")).Texts("td")]);
            }

            Assert.Equal([way, "Ann", "1", ""], [way, .. (await user.GetAsync("/Singer")).Texts("td")]);
            Assert.Empty((await user.GetAsync("/Singer?q=withdrawn")).Expect(HttpStatusCode.OK).FirstColumn);
        }
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_filter_that_only_a_tenants_model_has_holds_too(Provider provider)
    {
        await using var site = await StartAsync(provider);

        foreach (var query in new[] { "", "sort=Hall" })
        {
            Assert.Equal(["Gala", ""], (await site.ReadAsync($"/Concert?{query}")).Texts("td"));
        }

        Assert.Empty((await site.ReadAsync("/Concert?q=closed")).FirstColumn);
        Assert.DoesNotContain("Closed", (await site.ReadAsync("/Concert?HallId=1")).Html, StringComparison.Ordinal);
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_filter_that_lifts_the_others_shows_no_related_row_that_they_hide(Provider provider)
    {
        await using var site = await StartAsync(provider);

        Assert.Equal(["Fine", ""], (await site.ReadAsync("/Review")).Texts("td"));
        foreach (var query in new[] { "q=withdrawn", "SongId=2" })
        {
            Assert.Empty((await site.ReadAsync($"/Review?{query}")).FirstColumn);
        }
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_link_finds_the_rows_of_a_related_row_whose_own_scope_lifts_its_filter(Provider provider)
    {
        await using var site = await StartAsync(provider);

        Assert.Equal(["Front row", "Gala"], (await site.ReadAsync("/Seat?ConcertId=1")).Texts("td"));
    }

    private static async Task<ModelSite<MusicDb>> StartAsync(Provider provider)
    {
        var ann = new Singer { Id = 1, Name = "Ann" };
        var site = await ModelSite.StartAsync<MusicDb>(
            provider,
            new Song { Id = 1, Title = "Released", Singer = ann },
            new Song { Id = 2, Title = "Withdrawn", Singer = ann, IsWithdrawn = true },
            new Review { Name = "Fine", SongId = 2 },
            new Seat { Name = "Front row", Concert = new() { Id = 1, Name = "Gala", Hall = new() { Id = 1, Name = "Closed" } } });
        await site.QueryAsync(db => db.Set<Singer>().ExecuteUpdateAsync(set => set.SetProperty(singer => singer.DebutId, 2)));
        return site;
    }

    public class Song
    {
        public int Id { get; set; }

        public string Title { get; set; } = "";

        public int SingerId { get; set; }

        public Singer Singer { get; set; } = null!;

        public bool IsWithdrawn { get; set; }
    }

    public class Singer
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public List<Song> Songs { get; } = [];

        public int? DebutId { get; set; }

        public Song? Debut { get; set; }
    }

    public class Review
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public int SongId { get; set; }

        public Song Song { get; set; } = null!;
    }

    public class Seat
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public int ConcertId { get; set; }

        public Concert Concert { get; set; } = null!;
    }

    public class Concert
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public int HallId { get; set; }

        public Hall Hall { get; set; } = null!;
    }

    public class Hall
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";
    }

    public class MusicDb(DbContextOptions<MusicDb> options) : DbContext(options)
    {
        private readonly bool _isTenants = options.FindExtension<CoreOptionsExtension>()?.ReplacedServices?.Count > 0;

        public IQueryable<int> EverSang => Set<Song>().IgnoreQueryFilters().Select(song => song.SingerId);

        public IQueryable<int> FindWhoEverSang() => EverSang;

        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            modelBuilder.Entity<Song>().HasQueryFilter(song => !song.IsWithdrawn).HasOne(song => song.Singer).WithMany(singer => singer.Songs);
            modelBuilder.Entity<Singer>().HasOne(singer => singer.Debut).WithMany();
            modelBuilder.Entity<Review>().HasQueryFilter(review => Set<Song>().IgnoreQueryFilters().Any(song => song.Id == review.SongId));
            modelBuilder.Entity<Concert>().HasQueryFilter(concert => concert.Name != "Gala");
            modelBuilder.Entity<Seat>();
            if (_isTenants)
            {
                modelBuilder.Entity<Hall>().HasQueryFilter(hall => hall.Name != "Closed");
            }
        }
    }

    public class SongController : ScaffoldController<Song>
    {
        protected override IReadOnlyList<string> Columns => ["Title", "Singer"];
    }

    public class SingerController(MusicDb db) : ScaffoldController<Singer>
    {
        protected override IReadOnlyList<string> Columns => ["Name", "Songs", "Debut"];

        protected override IQueryable<Singer> Scope(IQueryable<Singer> rows)
        {
            var (query, sequence, find) = (db.EverSang, db.EverSang.AsEnumerable(), (Func<IQueryable<int>>)db.FindWhoEverSang);
            IQueryable<int>[] queries = [query];
            Expression<Func<Singer, bool>> hasSung = singer => query.Contains(singer.Id);
            return User.Identity!.Name switch
            {
                "variable" => rows.Where(singer => query.Contains(singer.Id)),
                "sequence" => rows.Where(singer => sequence.Contains(singer.Id)),
                "method" => rows.Where(singer => db.FindWhoEverSang().Contains(singer.Id)),
                "property" => rows.Where(singer => db.EverSang.Contains(singer.Id)),
                "element" => rows.Where(singer => queries[0].Contains(singer.Id)),
                "lambda" => rows.Where(singer => db.Set<Singer>().Where(hasSung).Any(same => same.Id == singer.Id)),
                _ => rows.Where(singer => find().Contains(singer.Id)),
            };
        }
    }

    public class ReviewController : ScaffoldController<Review>;

    public class SeatController : ScaffoldController<Seat>;

    public class ConcertController : ScaffoldController<Concert>
    {
        protected override IQueryable<Concert> Scope(IQueryable<Concert> rows) => rows.IgnoreQueryFilters();
    }
}
