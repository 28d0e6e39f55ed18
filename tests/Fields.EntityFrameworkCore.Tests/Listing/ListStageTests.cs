using System.ComponentModel.DataAnnotations;
using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;

namespace Fields.EntityFrameworkCore.Tests;

public class ListStageTests
{
    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task Search_forgives_accents_and_quotes_and_finds_numbers_and_texts_sort_by_the_alphabet(Provider provider)
    {
        string[] titles = ["anthology", "Émile", "Zola", "Brontë", "Alice's", "Bob’s", "Ёлка", "Łódź", "a*b?[c]", "x-y^z]"];
        await using var site = await StartAsync(provider, [.. titles.Select((title, index) => new Work { Id = 11 + index, Title = title })]);
        (string Query, string[] Found)[] cases =
        [
            ("bronte", ["Brontë"]), ("BRONTË", ["Brontë"]), ("bronté", []), ("Alice’s", ["Alice's"]), ("bob's", ["Bob’s"]), ("emile", ["Émile"]),
            ("елка", ["Ёлка"]), ("lodz", ["Łódź"]), ("17", ["Ёлка"]), ("1", []), ("*", ["a*b?[c]"]), ("?[", ["a*b?[c]"]), ("x–y^z]", ["x-y^z]"]), (".", []),
            ("99999999999999999999", []),
        ];

        foreach (var (query, found) in cases)
        {
            Assert.Equal(found.Prepend(query), (await site.ReadAsync($"/Work?q={Uri.EscapeDataString(query)}")).FirstColumn.Prepend(query));
        }

        Assert.Equal(["anthology", "Émile", "Zola"], (await site.ReadAsync("/Work")).FirstColumn.Where(titles[..3].Contains));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task The_pages_hold_each_row_once_in_order_whichever_end_they_are_read_from(Provider provider)
    {
        var works = Enumerable.Range(1, 95).Select(id => new Work { Id = id, Title = $"Work {id:00}", Year = id % 4 == 0 ? null : id % 7 }).ToArray();
        await using var site = await StartAsync(provider, works);
        async Task<List<string>> AllAsync(string list) =>
            [.. (await Task.WhenAll(Enumerable.Range(1, 5).Select(page => site.ReadAsync($"{list}&page={page}")))).SelectMany(page => page.FirstColumn)];

        var byYear = await site.QueryAsync(db => db.Set<Work>().OrderBy(work => work.Year).ThenBy(work => work.Id).Select(work => work.Title).ToListAsync());

        Assert.Equal(byYear, await AllAsync("/Work?sort=Year"));
        Assert.Equal(byYear.AsEnumerable().Reverse(), await AllAsync("/Work?sort=Year&order=desc"));
        Assert.Equal(works.Skip(1).Select(work => work.Title).Reverse(), await AllAsync("/NewestWork?q=work"));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task No_page_reads_a_large_column_that_it_does_not_show_and_no_match_is_one_query(Provider provider)
    {
        var painter = new Painter { Name = "Ann", Portrait = [1] };
        await using var site = await StartAsync(provider, new Work { Id = 1, Title = "Sea", Scan = [1], Essay = "long", Painter = painter });

        site.Meter.Commands.Clear();
        Assert.Equal(["Sea", "", "Ann"], (await site.ReadAsync("/Work?sort=Painter&q=ann")).Texts("td"));
        Assert.Contains("Ann", (await site.ReadAsync("/Work/Create")).Texts("option"));
        Assert.DoesNotMatch("Scan|Essay|Portrait", string.Concat(site.Meter.Commands));

        site.Meter.Commands.Clear();
        Assert.Equal(["Sea"], (await site.ReadAsync("/Painter/Show/1")).Texts(".fields-related li"));
        Assert.DoesNotMatch("Scan|Essay", string.Concat(site.Meter.Commands));

        site.Meter.Queries = 0;
        Assert.Empty((await site.ReadAsync("/Work?q=nothing")).FirstColumn);
        Assert.Equal(1, site.Meter.Queries);
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task One_row_with_too_many_children_loses_only_its_own_cell(Provider provider)
    {
        Album Album(string name, int tracks) => new() { Name = name, Tracks = [.. Enumerable.Range(0, tracks).Select(_ => new Track { Minutes = 2 })] };
        await using var site = await StartAsync(provider, Album("Box set", 2001), Album("Long", 1500), Album("Longer", 1600), Album("Single", 1));

        var cells = (await site.ReadAsync("/Album")).Texts("td:nth-child(2)");

        Assert.Equal(["", "3000", "3200", "2"], cells.Select(cell => cell.Replace(",", "", StringComparison.Ordinal)));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_query_ends_when_its_client_leaves(Provider provider)
    {
        var endless = new Endless();
        await using var site = await ModelSite.StartAsync<GalleryDb>(provider, new SiteSetup { Database = (_, options) => options.AddInterceptors(endless) });
        using var leaving = new CancellationTokenSource();

        var request = site.Site.Client.GetAsync("/Work?q=anything", leaving.Token);
        await endless.Started.Task;
        await Task.Delay(500);
        await leaving.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => request);
        await endless.Ended.Task.WaitAsync(TimeSpan.FromMinutes(2));
        Assert.Empty((await site.ReadAsync("/Painter")).FirstColumn);
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_search_of_ones_own_can_use_a_full_text_index(Provider provider)
    {
        await using var site = await StartAsync(provider, new Article { Title = "Running dogs" }, new Article { Title = "Sleeping cats" });
        var migration = new MigrationBuilder(activeProvider: null);
        (provider == Provider.Postgres ? (Action<MigrationBuilder>)IndexPostgres : IndexSqlite)(migration);
        await site.QueryAsync(db => db.Database.ExecuteSqlRawAsync(migration.Operations.Cast<SqlOperation>().Single().Sql));

        Assert.Equal(["Running dogs"], (await site.ReadAsync("/Article?q=runs")).FirstColumn);
        Assert.Empty((await site.ReadAsync("/Article?q=unn")).FirstColumn);
        (await (await site.Visitor.OpenFormAsync("/Article/Create")).Set("Title", "A long run").SubmitAsync()).ExpectSaved();
        (await (await site.Visitor.OpenFormAsync("/Article/Edit/2")).Set("Title", "Cats run").SubmitAsync()).ExpectSaved();
        (await (await site.Visitor.OpenFormAsync("/Article/Delete/1")).SubmitAsync()).ExpectSaved();
        Assert.Equal(["A long run", "Cats run"], (await site.ReadAsync("/Article?q=runs")).FirstColumn);
        Assert.Empty((await site.ReadAsync("/Article?q=sleep")).FirstColumn);
        Assert.Empty((await site.ReadAsync("/Article?q=%22+OR+*")).FirstColumn);
    }

    [Fact]
    public async Task Labels_come_from_the_name_that_people_use()
    {
        await using var site = await StartAsync(
            Provider.Sqlite, new Sitter { Surname = "Smith", Given = "Ann", Diary = "moody" }, new Patron { Notes = "rich", LastName = "Jones", FirstName = "Bob" });

        Assert.Equal(["Ann Smith"], (await site.ReadAsync("/Sitter/Show/1")).Texts("h1"));
        Assert.Equal(["Bob Jones"], (await site.ReadAsync("/Patron/Show/1")).Texts("h1"));
        (await (await site.Visitor.OpenFormAsync("/Sitting/Create")).Set("Sitter", 1).Set("Patron", 1).SubmitAsync()).ExpectSaved();
        Assert.Equal(["Ann Smith – Bob Jones"], (await site.ReadAsync("/Sitting/Show/1")).Texts("h1"));
        Assert.Single((await site.ReadAsync("/Sitting?q=ann+smith+bob")).FirstColumn);
        Assert.Empty((await site.ReadAsync("/Sitting?q=moody")).FirstColumn);
    }

    [Fact]
    public async Task A_rows_pages_lead_back_to_the_same_page_of_the_same_list_and_a_new_child_to_its_parent()
    {
        await using var site = await StartAsync(
            Provider.Sqlite, [new Painter { Name = "Ann" }, .. Enumerable.Range(10, 70).Select(id => new Work { Id = id, Title = $"A&B {id}" })]);
        const string List = "/Work?q=a%26b&sort=Title&order=desc&tag=x&tag=y&page=3";

        var shown = await site.ReadAsync((await site.ReadAsync((await site.ReadAsync(List[..^1] + "2")).LinkTo("Next"))).LinkTo("A&B 30"));
        var edit = await site.Visitor.OpenFormAsync(shown.LinkTo("Edit"));
        var cancelled = await site.ReadAsync(edit.Page.LinkTo("Cancel"));
        var saved = (await edit.Set("Year", 1).SubmitAsync()).ExpectSaved();
        var deleted = (await (await site.Visitor.OpenFormAsync(saved.LinkTo("Delete"))).SubmitAsync()).ExpectSaved();
        var child = await site.Visitor.OpenFormAsync((await site.ReadAsync("/Painter/Show/1")).LinkTo("Add Work"));
        var parent = await child.Set("Title", "New").SubmitAsync();

        Assert.All([shown.LinkTo("Work"), edit.Page.LinkTo("Work"), cancelled.LinkTo("Work"), saved.LinkTo("Work"), deleted.Url.PathAndQuery], url => Assert.Equal(List, url));
        Assert.Equal("/Work?sort=Title&order=desc&tag=x&tag=y", deleted.LinkTo("Show all"));
        Assert.Equal(("/Painter/Show/1", "/Painter/Show/1", "Saved “New”."), (child.Page.LinkTo("Cancel"), parent.Url.PathAndQuery, parent.Message));
        foreach (var elsewhere in new[] { "//example.invalid", "https://example.invalid", "/%5Cexample.invalid", "/%0Ax" })
        {
            Assert.Equal("/Work", (await site.ReadAsync($"/Work/Create?fields-return={elsewhere}")).LinkTo("Cancel"));
        }
    }

    private static void IndexPostgres(MigrationBuilder migrationBuilder)
    {
        // begin-snippet: search-postgres-index
        migrationBuilder.Sql("""CREATE INDEX ON "Article" USING gin (to_tsvector('english', "Title"))""");
        // end-snippet
    }

    private static void IndexSqlite(MigrationBuilder migrationBuilder)
    {
        // begin-snippet: search-sqlite-index
        migrationBuilder.Sql("""
            CREATE VIRTUAL TABLE Words USING fts5(Title, tokenize = 'porter unicode61');
            INSERT INTO Words (rowid, Title) SELECT Id, Title FROM Article;
            CREATE TRIGGER Added AFTER INSERT ON Article BEGIN INSERT INTO Words (rowid, Title) VALUES (new.Id, new.Title); END;
            CREATE TRIGGER Changed AFTER UPDATE ON Article BEGIN UPDATE Words SET Title = new.Title WHERE rowid = new.Id; END;
            CREATE TRIGGER Removed AFTER DELETE ON Article BEGIN DELETE FROM Words WHERE rowid = old.Id; END;
            """);
        // end-snippet
    }

    private static Task<ModelSite<GalleryDb>> StartAsync(Provider provider, params object[] rows) => ModelSite.StartAsync<GalleryDb>(provider, rows);

    public class Work
    {
        public int Id { get; set; }

        public string Title { get; set; } = "";

        public int? Year { get; set; }

        public Painter? Painter { get; set; }

        public byte[]? Scan { get; set; }

        [DataType(DataType.MultilineText)]
        public string? Essay { get; set; }
    }

    public class Painter
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public byte[]? Portrait { get; set; }

        public List<Work> Works { get; } = [];

        public override string ToString() => Name;
    }

    public class Album
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public List<Track> Tracks { get; set; } = [];

        public int Minutes => Tracks.Sum(track => track.Minutes);
    }

    public class Track
    {
        public int Id { get; set; }

        public int Minutes { get; set; }
    }

    public class Sitter
    {
        public int Id { get; set; }

        public string Surname { get; set; } = "";

        public string Given { get; set; } = "";

        public string Diary { get; set; } = "";

        public string FullName => $"{Given} {Surname}";
    }

    public class Patron
    {
        public int Id { get; set; }

        public string Notes { get; set; } = "";

        public string LastName { get; set; } = "";

        public string FirstName { get; set; } = "";
    }

    public class Sitting
    {
        public int Id { get; set; }

        public Sitter Sitter { get; set; } = null!;

        public Patron Patron { get; set; } = null!;
    }

    public class Article
    {
        public int Id { get; set; }

        public string Title { get; set; } = "";
    }

    public class GalleryDb(DbContextOptions<GalleryDb> options) : DbContext(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            Array.ForEach([typeof(Album), typeof(Sitting), typeof(Article)], type => modelBuilder.Entity(type));

            // The test server's own collation is "C".
            modelBuilder.Entity<Work>().Property(work => work.Title).UseCollation(Database.IsNpgsql() ? "und-x-icu" : null);
        }
    }

    public class ArticleDescription : IScaffoldDescription<Article>
    {
        // begin-snippet: search-own
        public void Describe(ScaffoldBuilder<Article> scaffold) =>
            scaffold.SearchWith((rows, text, db) => db.Database.IsNpgsql() ? InPostgres(rows, text) : InSqlite(rows, text, db));
        // end-snippet

        // begin-snippet: search-postgres
        private static IQueryable<Article> InPostgres(IQueryable<Article> rows, string text) =>
            rows.Where(article => EF.Functions.ToTsVector("english", article.Title).Matches(EF.Functions.PlainToTsQuery("english", text)));
        // end-snippet

        // begin-snippet: search-sqlite
        private static IQueryable<Article> InSqlite(IQueryable<Article> rows, string text, DbContext db)
        {
            // In quotes, the text is a phrase and none of it is an operator.
            var phrase = $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
            var ids = db.Database.SqlQuery<int>($"SELECT rowid AS Value FROM Words WHERE Words MATCH {phrase}");
            return rows.Where(article => ids.Contains(article.Id));
        }
        // end-snippet
    }

    public class WorkController : ScaffoldController<Work>;

    public class NewestWorkController : ScaffoldController<Work>
    {
        protected override IQueryable<Work> Scope(IQueryable<Work> rows) => rows.OrderByDescending(work => work.Id).Where(work => work.Id > 1);
    }

    public class PainterController : ScaffoldController<Painter>;

    public class AlbumController : ScaffoldController<Album>
    {
        protected override IReadOnlyList<string> Columns => ["Name", "Minutes"];
    }

    public class SitterController : ScaffoldController<Sitter>;

    public class PatronController : ScaffoldController<Patron>;

    public class SittingController : ScaffoldController<Sitting>;

    public class ArticleController : ScaffoldController<Article>;

    /// <summary>Turns the count of works into a query that never ends by itself.</summary>
    private sealed class Endless : DbCommandInterceptor
    {
        public TaskCompletionSource Started { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TaskCompletionSource Ended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public override ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
            DbCommand command, CommandEventData eventData, InterceptionResult<DbDataReader> result, CancellationToken cancellationToken = default)
        {
            if (command.CommandText.StartsWith("SELECT count(*)", StringComparison.OrdinalIgnoreCase) && Started.TrySetResult())
            {
                command.CommandTimeout = 0;
                command.CommandText = eventData.Context!.Database.IsNpgsql()
                    ? "SELECT pg_sleep(600)"
                    : "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n LIMIT 20000000000) SELECT count(*) FROM n";
            }

            return new(result);
        }

        public override Task CommandCanceledAsync(DbCommand command, CommandEndEventData eventData, CancellationToken cancellationToken = default) =>
            Task.FromResult(Started.Task.IsCompleted && Ended.TrySetResult());

        public override Task CommandFailedAsync(DbCommand command, CommandErrorEventData eventData, CancellationToken cancellationToken = default) =>
            CommandCanceledAsync(command, eventData, cancellationToken);
    }
}
