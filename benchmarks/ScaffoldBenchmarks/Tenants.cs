using System.Security.Claims;
using Fields.EntityFrameworkCore;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace ScaffoldBenchmarks;

/// <summary>The catalogue shared by a hundred tenants, behind a role.</summary>
public static class Tenants
{
    public interface ITenanted
    {
        string TenantId { get; }
    }

    public static Task SignInAsync(HttpContext http, RequestDelegate next)
    {
        http.User = new(new ClaimsIdentity([new(ClaimTypes.Role, "staff"), new("tenant", "tenant 7")], "Benchmark"));
        return next(http);
    }

    public class Author : ITenanted
    {
        public int Id { get; set; }

        public string TenantId { get; set; } = "";

        public string Name { get; set; } = "";
    }

    [Index(nameof(TenantId), nameof(Title), nameof(Id))]
    public class Book : ITenanted
    {
        public int Id { get; set; }

        public string TenantId { get; set; } = "";

        public string Title { get; set; } = "";

        public int AuthorId { get; set; }

        public Author Author { get; set; } = null!;

        public int Year { get; set; }
    }

    public class TenantDescription : IScaffoldDescription<ITenanted>
    {
        public void Describe(ScaffoldBuilder<ITenanted> scaffold) => scaffold
            .Scope((row, http) => row.TenantId == http.User.FindFirstValue("tenant"))
            .Hide(row => row.TenantId)
            .Require(ScaffoldOperation.Read | ScaffoldOperation.Write, "Staff");
    }

    public class AuthorController : ScaffoldController<Author>;

    public class BookController : ScaffoldController<Book>;

    /// <summary>As the plain one, for a member of staff, with no book or author of another tenant.</summary>
    public class ByHandController(TenantsDb db) : Controller
    {
        private const int PageSize = 20;

        public async Task<IActionResult> Index(string? sort, int? authorId, int page = 1)
        {
            if (!User.IsInRole("staff"))
            {
                return Forbid();
            }

            var tenant = User.FindFirstValue("tenant");
            var books = db.Books.Where(book => book.TenantId == tenant);
            books = authorId is null ? books : books.Where(book => book.AuthorId == authorId && book.Author.TenantId == tenant);
            var count = await books.CountAsync(HttpContext.RequestAborted);
            var sorted = sort switch
            {
                "Year" => books.OrderBy(book => book.Year).ThenBy(book => book.Id),
                _ when Alphabet.Applies(db, count) => books.OrderBy(book => EF.Functions.Collate(book.Title, Alphabet.Collation)).ThenBy(book => book.Id),
                _ => books.OrderBy(book => book.Title).ThenBy(book => book.Id),
            };
            var rows = await sorted.Skip((page - 1) * PageSize).Take(PageSize)
                .Select(book => new BookRow(book.Id, book.Title, book.AuthorId, book.Author.TenantId == tenant ? book.Author.Name : "", book.Year))
                .ToListAsync(HttpContext.RequestAborted);
            return View(new BookPage(rows, count, page));
        }
    }

    public class TenantsDb(DbContextOptions<TenantsDb> options) : DbContext(options)
    {
        public const string Fill = """
            WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 10000)
            INSERT INTO "Authors" ("Id", "TenantId", "Name") SELECT i, 'tenant ' || (i % 100), 'Author ' || (i * 7919 % 10007) FROM n;

            WITH RECURSIVE n(i) AS (SELECT CAST(1 AS bigint) UNION ALL SELECT i + 1 FROM n WHERE i < {0})
            INSERT INTO "Books" ("Id", "TenantId", "Title", "AuthorId", "Year")
            SELECT i, 'tenant ' || ((1 + i * 31 % 10000) % 100), (i * 7919 % 1000003) || ' A Tale of the Long Winter', 1 + i * 31 % 10000, 1500 + i * 17 % 523
            FROM n;
            """;

        public DbSet<Author> Authors => Set<Author>();

        public DbSet<Book> Books => Set<Book>();
    }
}
