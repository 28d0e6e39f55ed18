using System.ComponentModel.DataAnnotations;

namespace Library.Catalog;

public class Author
{
    public int Id { get; set; }

    [StringLength(200)]
    public string Name { get; set; } = "";

    [EmailAddress, StringLength(254)]
    public string Email { get; set; } = "";

    [Url, StringLength(500)]
    public string? Website { get; set; }

    [Display(Name = "Biography"), StringLength(4000), DataType(DataType.MultilineText)]
    public string Bio { get; set; } = "";

    [Display(Name = "Contact details")]
    public ContactInfo? ContactInfo { get; set; }

    public List<Book> Books { get; } = [];

    [ConcurrencyCheck]
    public int Version { get; set; }

    public override string ToString() => Name;
}
