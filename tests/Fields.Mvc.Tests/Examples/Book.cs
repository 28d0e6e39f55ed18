using System.ComponentModel.DataAnnotations;

namespace Fields.Mvc.Tests.Examples;

// begin-snippet: fields-model
public sealed class Book
{
    public int Id { get; set; }

    [StringLength(200)]
    public string Title { get; set; } = "";

    [Display(Name = "ISBN", Description = "13 digits, without hyphens.")]
    public string? Isbn { get; set; }

    [Range(0, 500)]
    public decimal Price { get; set; }

    public DateOnly? Published { get; set; }

    public List<string> Keywords { get; set; } = [];
}
// end-snippet
