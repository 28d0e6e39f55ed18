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

    [Fact]
    public async Task The_page_names_the_codec_that_is_set()
    {
        await using var database = new TestDatabase(Provider.Sqlite);
        await using var site = new LibrarySite(database, ("FieldEncoding:Areas:Admin:Codecs:Expression", "xml"));

        var page = await site.Visitor.GetAsync("/Admin");

        Assert.Equal(["html4", "xml"], (await library.Site.Visitor.GetAsync("/Admin")).Texts("#codec").Concat(page.Texts("#codec")));
        Assert.DoesNotContain("eacute", page.Html);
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
            db.AddRange(new[] { "=1+1", "a, \"b\"\r\n<c> & d" }.Select(title => new Book { Title = title, AuthorId = 1, Genre = "Drama", Price = 1234.5m, Isbn = $"{title.Length:0000000000}" }));
            await db.SaveChangesAsync();
            return await db.Books.Include(book => book.Author).Include(book => book.Tags).ToListAsync();
        });

        using var client = site.CreateClient();
        using var response = await client.GetAsync("/Admin/Export/Books");
        var bytes = await response.Content.ReadAsByteArrayAsync();
        using var csv = new TextFieldParser(new MemoryStream(bytes)) { Delimiters = [","], TrimWhiteSpace = false };
        var rows = new List<string>();
        Assert.Equal(["Title", "Author", "Genre", "Year", "Price", "ISBN", "In stock", "Acquired", "Description", "Tags"], csv.ReadFields()!);
        while (csv.ReadFields() is { } fields)
        {
            rows.Add(string.Join('|', fields));
        }

        Assert.Equal(("text/csv", "books.csv"), (response.Content.Headers.ContentType?.MediaType, response.Content.Headers.ContentDisposition?.FileName));
        Assert.Equal([0xEF, 0xBB, 0xBF, (byte)'T'], bytes[..4]);
        Assert.Equal(stored.Select(Expected).Order(), rows.Order());
    }

    private static string Expected(Book book) => string.Create(
        CultureInfo.InvariantCulture,
        $"{(book.Title == "=1+1" ? "'=1+1" : book.Title)}|{book.Author.Name}|{book.Genre}|{book.Year}|{book.Price:0.00}|{book.Isbn}|" +
        $"{(book.InStock ? "Yes" : "No")}|{book.Acquired:yyyy-MM-dd}|{book.Description}|{string.Join("; ", book.Tags.Select(tag => tag.Name).Order())}");
}
