using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace Shop.Sales;

[Index(nameof(Code), IsUnique = true)]
public class Product
{
    public int Id { get; set; }

    [StringLength(100)]
    public string Name { get; set; } = "";

    [StringLength(20)]
    public string Code { get; set; } = "";

    public Category Category { get; set; }

    public byte[]? Picture { get; set; }

    [Euros, Precision(10, 2), Range(0, 100_000.0)]
    public decimal Price { get; set; }

    [Euros, Precision(10, 2), Range(0, 100_000.0)]
    public decimal Cost { get; set; }

    [Euros]
    public decimal Margin => Price - Cost;

    [Display(Name = "On sale")]
    public bool IsOnSale { get; set; } = true;
}

public enum Category
{
    Table,
    Kitchen,
    Garden,
    Living,
}
