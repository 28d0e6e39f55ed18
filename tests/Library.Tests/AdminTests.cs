using System.Globalization;
using Library.Catalog;
using Microsoft.EntityFrameworkCore;
using Microsoft.VisualBasic.FileIO;

namespace Library.Tests;

public class AdminTests(SharedLibrary library)
{
    [Fact]
    public async Task The_area_has_its_own_codec()
    {
        Assert.Contains("<cite>Les Mis&eacute;rables</cite>", (await library.Site.Visitor.GetAsync("/Admin")).Html);
        Assert.Contains(">Les Misérables<", (await library.Site.Visitor.GetAsync("/Book?q=les+mis%C3%A9rables")).Html);
    }

    [Theory]
    [InlineData(Provider.Sqlite)]
    [InlineData(Provider.Postgres)]
    public async Task The_export_reads_back_as_CSV_and_holds_no_formula(Provider provider)
    {
        await using var database = new TestDatabase(provider);
        await using var site = new LibrarySite(database);
        var stored = await site.QueryAsync(async db =>
        {
            db.AddRange(new[] { "=1+1", "a, \"b\"\r\n<c> & d" }.Select(title => new Book { Title = title, AuthorId = 1, Genre = "Drama", Price = 1234.5m }));
            await db.SaveChangesAsync();
            return await db.Books.Include(book => book.Author).ToListAsync();
        });

        using var client = site.CreateClient();
        using var response = await client.GetAsync("/Admin/Export/Books");
        var bytes = await response.Content.ReadAsByteArrayAsync();
        using var csv = new TextFieldParser(new MemoryStream(bytes)) { Delimiters = [","], TrimWhiteSpace = false };
        var rows = new List<(string, string, string, string, decimal)>();
        Assert.Equal(["Title", "Author", "Genre", "Year", "Price"], csv.ReadFields()!);
        while (csv.ReadFields() is [var title, var author, var genre, var year, var price])
        {
            rows.Add((title, author, genre, year, decimal.Parse(price, CultureInfo.InvariantCulture)));
        }

        Assert.Equal(("text/csv", "books.csv"), (response.Content.Headers.ContentType?.MediaType, response.Content.Headers.ContentDisposition?.FileName));
        Assert.Equal([0xEF, 0xBB, 0xBF, (byte)'T'], bytes[..4]);
        Assert.Equal(stored.Select(book => (book.Title == "=1+1" ? "'=1+1" : book.Title, book.Author.Name, book.Genre, $"{book.Year}", book.Price)).Order(), rows.Order());
    }
}
