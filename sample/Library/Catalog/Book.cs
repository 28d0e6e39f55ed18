using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace Library.Catalog;

[Index(nameof(Title)), Index(nameof(Isbn), IsUnique = true)]
public class Book
{
    public int Id { get; set; }

    [StringLength(255)]
    public string Title { get; set; } = "";

    public int AuthorId { get; set; }

    // The default would delete an author's books along with the author.
    [DeleteBehavior(DeleteBehavior.Restrict)]
    public Author Author { get; set; } = null!;

    [StringLength(20), AllowedValues("Fiction", "Non-fiction", "Biography", "Science", "History", "Poetry", "Drama")]
    public string Genre { get; set; } = "";

    [Range(1, 2100), Display(Name = "First published")]
    public int? Year { get; set; }

    [Range(0, 9999.99), Precision(6, 2)]
    public decimal Price { get; set; }

    public bool InStock { get; set; } = true;

    // The longer form comes first: .NET tests only the first alternative that matches.
    [Display(Name = "ISBN", Description = "10 or 13 digits, with or without hyphens.")]
    [StringLength(25), RegularExpression(" *(([0-9]-?){12}[0-9]|([0-9]-?){9}[0-9Xx]) *", ErrorMessage = "An ISBN has 10 or 13 digits.")]
    public string? Isbn { get; set; }

    public DateOnly? Acquired { get; set; }

    [StringLength(2000), DataType(DataType.MultilineText)]
    public string Description { get; set; } = "";

    public List<Tag> Tags { get; } = [];

    public DateTime DateCreated { get; set; }

    public DateTime LastUpdated { get; set; }

    [ConcurrencyCheck]
    public int Version { get; set; }

    public override string ToString() => Title;
}
