using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace Shop.Sales;

public class OrderLine
{
    public int Id { get; set; }

    public int OrderId { get; set; }

    public Order Order { get; set; } = null!;

    public int ProductId { get; set; }

    [DeleteBehavior(DeleteBehavior.Restrict)]
    public Product Product { get; set; } = null!;

    [Range(1, 10_000)]
    public int Quantity { get; set; } = 1;

    /// <summary>Left blank, it becomes what the product costs when the line is saved.</summary>
    [Display(Prompt = "List price"), Euros, Precision(10, 2), Range(0, 100_000.0)]
    public decimal? Price { get; set; }

    [Euros]
    public decimal Amount => Quantity * (Price ?? 0);
}
