using System.ComponentModel.DataAnnotations;
using Fields.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;

namespace ScaffoldBenchmarks;

public class Author
{
    public int Id { get; set; }

    public string Name { get; set; } = "";
}

// begin-snippet: search-order-index
[Index(nameof(Title), nameof(Id))]
public class Book
// end-snippet
{
    public int Id { get; set; }

    public string Title { get; set; } = "";

    public int AuthorId { get; set; }

    public Author Author { get; set; } = null!;

    public int Year { get; set; }

    [DataType(DataType.MultilineText)]
    public string Summary { get; set; } = "";
}

public class Scan
{
    public int Id { get; set; }

    public string Name { get; set; } = "";

    public byte[] Image { get; set; } = [];
}

public class AuthorController : ScaffoldController<Author>;

public class BookController : ScaffoldController<Book>;

public class ScanController : ScaffoldController<Scan>;

public class CatalogDb(DbContextOptions<CatalogDb> options) : DbContext(options)
{
    // Titles are in no relation to the order of their rows. One in ten is Russian, and one in a hundred has "harbour".
    public const string Fill = """
        WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 10000)
        INSERT INTO "Authors" ("Id", "Name") SELECT i, 'Author ' || (i * 7919 % 10007) FROM n;

        WITH RECURSIVE n(i) AS (SELECT CAST(1 AS bigint) UNION ALL SELECT i + 1 FROM n WHERE i < {0})
        INSERT INTO "Books" ("Id", "Title", "AuthorId", "Year", "Summary")
        SELECT i,
            (i * 7919 % 1000003) || CASE WHEN i % 100 = 0 THEN ' Тихая гавань у моря' WHEN i % 10 = 0 THEN ' Повесть о долгой зиме'
                WHEN i % 100 = 1 THEN ' The Harbour at Night' ELSE ' A Tale of the Long Winter' END,
            1 + i * 31 % 10000, 1500 + i * 17 % 523, 'Some words about the book, of the length that a short summary has, and that no list shows.'
        FROM n;
        """;

    public DbSet<Author> Authors => Set<Author>();

    public DbSet<Book> Books => Set<Book>();

    public DbSet<Scan> Scans => Set<Scan>();
}
