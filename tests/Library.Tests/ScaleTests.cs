using System.Net;
using Microsoft.EntityFrameworkCore;

namespace Library.Tests;

public class ScaleTests(ITestOutputHelper output)
{
    // Half of the new books go to author 1, and all get tag 1.
    private const string Fill = """
        WITH RECURSIVE n(i) AS (SELECT CAST(MAX("Id") AS integer) + 1 FROM "Authors" UNION ALL SELECT i + 1 FROM n WHERE i < 10000)
        INSERT INTO "Authors" ("Id", "Name", "Email", "Bio", "Version") SELECT i, 'Author ' || i, 'a@example.org', 'x', 0 FROM n;

        WITH RECURSIVE n(i) AS (SELECT CAST(MAX("Id") AS integer) + 1 FROM "Books" UNION ALL SELECT i + 1 FROM n WHERE i < 100000)
        INSERT INTO "Books" ("Id", "Title", "AuthorId", "Genre", "Price", "InStock", "Description", "DateCreated", "LastUpdated", "Version")
        SELECT i, 'Book ' || i, 1 + i % 2 * (i % 10000), 'Fiction', 5, TRUE, 'x', CURRENT_TIMESTAMP, CURRENT_TIMESTAMP, 0 FROM n;

        INSERT INTO "BookTag" ("BooksId", "TagsId") SELECT "Id", 1 FROM "Books" WHERE "Description" = 'x';
        ANALYZE;
        """;

    private static readonly (string Path, int Queries, int MaxRows)[] Pages =
    [
        ("/Book", 3, 45),
        ("/Book?page=4000", 3, 45),
        ("/Book?view=cards", 3, 45),
        ("/Book?q=oo&sort=Author&order=desc", 3, 45),
        ("/Book?AuthorId=1", 3, 45),
        ("/Book/Show/1", 3, 10),
        ("/Book/Edit/1", 5, 250),
        ("/Book/Edit/1?fields-search=Book.Author&fields-q=a", 6, 275),
        ("/Book/Create", 3, 250),
        ("/Author", 2, 25),
        ("/Author/Show/1", 3, 20),
        ("/Author/Edit/1", 3, 20),
        ("/Tag/Show/1", 3, 20),
        ("/Tag/Edit/1", 3, 20),
    ];

    [Theory]
    [InlineData(Provider.Sqlite)]
    [InlineData(Provider.Postgres)]
    public async Task With_100000_books_each_page_runs_fixed_queries_and_reads_few_rows(Provider provider)
    {
        await using var database = new TestDatabase(provider);
        await using var site = new LibrarySite(database);
        var totals = await site.QueryAsync(async db =>
        {
            db.Database.SetCommandTimeout(TimeSpan.FromMinutes(5));
            await db.Database.ExecuteSqlRawAsync(Fill);
            return (await db.Books.CountAsync(), await db.Authors.CountAsync());
        });
        Assert.Equal((100_000, 10_000), totals);

        // The first form also reads the data-protection keys.
        await site.Visitor.OpenFormAsync("/Tag/Create");
        var measured = new List<(string Path, int Queries, bool IsBounded)>();
        foreach (var (path, _, maxRows) in Pages)
        {
            (site.Meter.Queries, site.Meter.Rows) = (0, 0);
            (await site.Visitor.GetAsync(path)).Expect(HttpStatusCode.OK);
            output.WriteLine($"{path}: {site.Meter.Queries} queries, {site.Meter.Rows} rows");
            measured.Add((path, site.Meter.Queries, site.Meter.Rows > 0 && site.Meter.Rows <= maxRows));
        }

        Assert.Equal(Pages.Select(page => (page.Path, page.Queries, true)), measured);
    }
}
