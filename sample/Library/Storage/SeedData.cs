using System.Globalization;
using Blog;
using Library.Catalog;
using Microsoft.EntityFrameworkCore;

namespace Library.Storage;

/// <summary>Real books and authors. Contact details, prices and stock are placeholders.</summary>
internal static class SeedData
{
    public static void AddTo(LibraryDb db)
    {
        if (db.Authors.Any() || db.Tags.Any() || db.Posts.Any())
        {
            return;
        }

        var authors = new Dictionary<string, Author>();
        var tags = new Dictionary<string, Tag>();
        var now = DateTime.UtcNow;
        foreach (var (number, line) in ReadLines().Index())
        {
            var (name, title, year, genre, language) = (line[0], line[1], line[2], line[3], line[4]);
            if (!authors.TryGetValue(name, out var author))
            {
                authors[name] = author = NewAuthor(name, authors.Count + 1, $"Wrote “{title}” ({year}).");
            }

            var book = new Book
            {
                Title = title,
                Author = author,
                Genre = genre,
                Year = int.Parse(year, CultureInfo.InvariantCulture),
                Description = $"Written in {language} by {name}, and first published in {year}.",
                Price = 4.5m + (number * 7 % 23 * 0.5m),
                InStock = number % 6 != 5,
                Acquired = DateOnly.FromDateTime(now).AddDays(-3 * number),
                DateCreated = now,
                LastUpdated = now,
            };
            book.Tags.AddRange(line[5..].Select(tag => tags.TryGetValue(tag, out var known) ? known : tags[tag] = new() { Name = tag }));
            db.Add(book);
        }

        db.AddRange(Posts(DateOnly.FromDateTime(now)));
        db.SaveChanges();
    }

    // 555-0100 to 555-0199 are the numbers set aside for fiction.
    private static Author NewAuthor(string name, int number, string bio) => new()
    {
        Name = name,
        Bio = bio,
        Email = $"author{number}@example.org",
        Website = $"https://example.org/authors/{number}",
        ContactInfo = new() { Phone = $"+1 202 555 01{number % 100:00}", MailingAddress = $"{number} Placeholder Street\nExample Town" },
    };

    private static Post[] Posts(DateOnly today) =>
    [
        new()
        {
            Title = "Rich text, minus the <script>",
            Published = today.AddDays(-1),
            Body = """
                <p>A post is stored as HTML. <strong>Emphasis</strong>, <a href="https://example.org/">links</a> and lists reach the page.</p>
                <p onclick="alert('handler')">This one also holds three things that do not:</p>
                <ul><li>a script element,</li><li>an event handler,</li><li>and a <a href="javascript:alert('link')">javascript: address</a>.</li></ul>
                <script>alert('script')</script>
                """,
        },
        new()
        {
            Title = "Q&A: what's a plugin?",
            Published = today.AddDays(-8),
            Body = """
                <p>This blog is a Razor class library with its own controller, views, service, codec and field templates.</p>
                <p>Its views keep their own encoding policy, so <em>nothing</em> in the app's <code>Codecs</code> settings can expose them.</p>
                """,
        },
    ];

    private static IEnumerable<string[]> ReadLines()
    {
        using var reader = new StreamReader(typeof(SeedData).Assembly.GetManifestResourceStream("books.txt")!);
        while (reader.ReadLine() is { } line)
        {
            if (!line.StartsWith('#'))
            {
                yield return line.Split('|');
            }
        }
    }
}
