using Fields.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;

namespace Library.Catalog;

public class BookDescription : IScaffoldDescription<Book>
{
    public void Describe(ScaffoldBuilder<Book> scaffold) => scaffold
        .Columns(book => book.Title, book => book.Author, book => book.Genre, book => book.Year, book => book.Price, book => book.InStock)
        .BeforeSave(NormalizeIsbnAsync);

    // Stored in one spelling, so that the unique index knows two spellings for one book.
    private static async Task NormalizeIsbnAsync(Book book, ScaffoldChange save)
    {
        if (book.Isbn is null || !(save.IsNew || save.Db.Entry(book).Property(each => each.Isbn).IsModified))
        {
            return;
        }

        // Rows from an earlier version of the sample may have hyphens.
        var isbn = book.Isbn = string.Concat(book.Isbn.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();
        if (await save.Db.Set<Book>().AnyAsync(other => other.Id != book.Id && other.Isbn!.Replace("-", "") == isbn))
        {
            save.Refuse("Another Book already has this ISBN.", nameof(Book.Isbn));
        }
    }
}

public class TagDescription : IScaffoldDescription<Tag>
{
    public void Describe(ScaffoldBuilder<Tag> scaffold) => scaffold
        .Columns(tag => tag.Name, tag => tag.Books)
        .BeforeSave(RefuseLookalikeAsync);

    private static async Task RefuseLookalikeAsync(Tag tag, ScaffoldChange save)
    {
        // Compared here, since SQLite knows the cases of ASCII only. Tags are few.
        tag.Name = Tidy(tag.Name);
        var others = await save.Db.Set<Tag>().Where(other => other.Id != tag.Id).Select(other => other.Name).ToListAsync();
        if (others.Exists(name => Tidy(name).Equals(tag.Name, StringComparison.OrdinalIgnoreCase)))
        {
            save.Refuse("Another Tag already has this Name.", nameof(Tag.Name));
        }
    }

    private static string Tidy(string name) => string.Join(' ', name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
}
