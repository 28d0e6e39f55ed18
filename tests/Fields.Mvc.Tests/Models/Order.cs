using System.ComponentModel.DataAnnotations;

namespace Fields.Mvc.Tests.Models;

public sealed class Order
{
    public int Id { get; set; }

    [StringLength(40), Display(Description = "As it should appear on the invoice.", Prompt = "Ada Lovelace")]
    public string Customer { get; set; } = "";

    public List<Line> Lines { get; set; } = [];

    public Dictionary<string, int> Stock { get; set; } = [];

    public static Order Sample() => new()
    {
        Id = 3,
        Customer = "Ada",
        Lines = [new() { Product = "Ink", Quantity = 1, Price = 2.5m }, new() { Product = "Pen", Quantity = 2, Price = 3 }, new() { Product = "Nib", Quantity = 3, Price = 0.25m }],
        Stock = new() { ["a.b]"] = 1 },
    };
}

public sealed class Line
{
    public string Product { get; set; } = "";

    [Range(1, 99)]
    public int Quantity { get; set; }

    public decimal Price { get; set; }

    public List<string>? Labels { get; set; }
}
