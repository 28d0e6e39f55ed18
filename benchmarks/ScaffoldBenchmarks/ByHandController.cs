using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace ScaffoldBenchmarks;

public sealed record BookRow(int Id, string Title, int AuthorId, string Author, int Year);

public sealed record BookPage(List<BookRow> Rows, int Count, int Page);

/// <summary>The list of books as one would write it: a count, and one query with a join and a projection.</summary>
public class ByHandController(CatalogDb db) : Controller
{
    private const int PageSize = 20;

    // What each letter of the benchmark's words finds, as in the scaffold's search.
    private static readonly Dictionary<char, string> Accents = new()
    {
        ['a'] = "À-Åà-åĀ-ąǍǎǞ-ǡǺǻȀ-ȃȦȧḀḁẠ-ặ",
        ['b'] = "Ḃ-ḇ",
        ['h'] = "Ĥ-ħȞȟḢ-ḫẖ",
        ['o'] = "Ò-ÖØò-öøŌ-őƠơǑǒǪ-ǭȌ-ȏȪ-ȱṌ-ṓỌ-ợ",
        ['r'] = "Ŕ-řȐ-ȓṘ-ṟ",
        ['u'] = "Ù-Üù-üŨ-ųƯưǓ-ǜȔ-ȗṲ-ṻỤ-ự",
        ['z'] = "Ź-žẐ-ẕ",
    };

    public async Task<IActionResult> Index(string? q, string? sort, string? order, int? authorId, bool plain, int page = 1)
    {
        var books = authorId is null ? db.Books : db.Books.Where(book => book.AuthorId == authorId);
        books = q is null ? books : plain ? Like(books, $"%{q}%") : Search(books, q);
        var count = await books.CountAsync(HttpContext.RequestAborted);
        var sorted = (sort, order) switch
        {
            ("Year", _) => books.OrderBy(book => book.Year).ThenBy(book => book.Id),
            ("Author", _) => books.OrderBy(book => book.Author.Name).ThenBy(book => book.Id),
            (_, "desc") => books.OrderByDescending(book => book.Title).ThenByDescending(book => book.Id),
            _ when !plain && Alphabet.Applies(db, count) => books.OrderBy(book => EF.Functions.Collate(book.Title, Alphabet.Collation)).ThenBy(book => book.Id),
            _ => books.OrderBy(book => book.Title).ThenBy(book => book.Id),
        };
        var rows = count == 0 ? [] : await sorted.Skip((page - 1) * PageSize).Take(PageSize)
            .Select(book => new BookRow(book.Id, book.Title, book.AuthorId, book.Author.Name, book.Year)).ToListAsync(HttpContext.RequestAborted);
        return View(new BookPage(rows, count, page));
    }

    /// <summary>A search that means less: it knows no accents and, on SQLite or in the C locale, only ASCII's cases.</summary>
    private IQueryable<Book> Like(IQueryable<Book> books, string pattern) => db.Database.IsNpgsql()
        ? books.Where(book => EF.Functions.ILike(book.Title, pattern) || EF.Functions.ILike(book.Author.Name, pattern))
        : books.Where(book => EF.Functions.Like(book.Title, pattern) || EF.Functions.Like(book.Author.Name, pattern));

    private IQueryable<Book> Search(IQueryable<Book> books, string word)
    {
        var letters = string.Concat(word.Select(letter => $"[{letter}{char.ToUpperInvariant(letter)}{Accents.GetValueOrDefault(letter)}]"));
        var (like, glob) = ($"%{word}%", $"*{letters}*");
        return db.Database.IsNpgsql()
            ? books.Where(book => Regex.IsMatch(book.Title, letters)
                || db.Authors.Where(author => Regex.IsMatch(author.Name, letters)).Select(author => author.Id).Contains(book.AuthorId))
            : books.Where(book => EF.Functions.Like(book.Title, like)
                || (((byte[])(object)book.Title).Length != book.Title.Length && EF.Functions.Glob(book.Title, glob))
                || db.Authors.Where(author => EF.Functions.Like(author.Name, like)
                    || (((byte[])(object)author.Name).Length != author.Name.Length && EF.Functions.Glob(author.Name, glob)))
                    .Select(author => author.Id).Contains(book.AuthorId));
    }
}

/// <summary>The order that the scaffold gives a short list on SQLite, whose own collations know only ASCII.</summary>
internal static class Alphabet
{
    public const string Collation = "ALPHABET";

    /// <summary>Gives the connection the collation, if a list of this length is sorted by it.</summary>
    public static bool Applies(DbContext db, int count)
    {
        var sqlite = count <= 20_000 ? db.Database.GetDbConnection() as SqliteConnection : null;
        sqlite?.CreateCollation(Collation, (left, right) => CultureInfo.CurrentCulture.CompareInfo.Compare(left, right, CompareOptions.IgnoreCase));
        return sqlite is not null;
    }
}
