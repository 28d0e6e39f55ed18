namespace Benchmarks;

/// <summary>A row of the tables. The four-column table shows the first four properties.</summary>
public sealed record Row(int Number, string Title, string Author, decimal Price, string Shelf, int Pages, DateOnly Published)
{
    private static readonly (string Title, string Author)[] Latin =
    [
        ("Pride and Prejudice", "Jane Austen"), ("Alice's Adventures in Wonderland", "Lewis Carroll"),
        ("The Strange Case of Dr Jekyll & Mr Hyde", "Robert Louis Stevenson"), ("Middlemarch", "George Eliot"), ("Great Expectations", "Charles Dickens"),
    ];

    private static readonly (string Title, string Author)[] NonLatin =
    [
        ("Преступление и наказание", "Фёдор Достоевский"), ("吾輩は猫である", "夏目漱石"), ("Война и мир", "Лев Толстой"), ("銀河鉄道の夜", "宮沢賢治"),
    ];

    public static Row[] Make(int count, bool latin = true)
    {
        var books = latin ? Latin : NonLatin;
        return
        [
            .. Enumerable.Range(1, count).Select(i => new Row(
                i, $"{books[i % books.Length].Title} {i}", books[i % books.Length].Author, 4.99m + (i % 40), $"S-{i % 30}", 120 + (i % 700), new DateOnly(1850, 1, 1).AddDays(i))),
        ];
    }
}
