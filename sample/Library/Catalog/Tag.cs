using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace Library.Catalog;

[Index(nameof(Name), IsUnique = true)]
public class Tag
{
    public int Id { get; set; }

    [StringLength(60)]
    public string Name { get; set; } = "";

    // Tags are given on the book's form.
    [Editable(false)]
    public List<Book> Books { get; } = [];

    [ConcurrencyCheck]
    public int Version { get; set; }

    public override string ToString() => Name;
}
