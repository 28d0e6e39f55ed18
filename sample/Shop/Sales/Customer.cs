using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace Shop.Sales;

[Index(nameof(Email), IsUnique = true), Index(nameof(Name), nameof(Id))]
public class Customer
{
    public int Id { get; set; }

    [StringLength(100)]
    public string Name { get; set; } = "";

    [EmailAddress, StringLength(200)]
    public string Email { get; set; } = "";

    [StringLength(200)]
    public string Street { get; set; } = "";

    [StringLength(100)]
    public string City { get; set; } = "";

    public Country Country { get; set; }

    [Display(Name = "Trade account")]
    public bool IsTrade { get; set; }

    [DataType(DataType.MultilineText), StringLength(2000)]
    public string? Notes { get; set; }

    public List<Order> Orders { get; } = [];
}

public enum Country
{
    Austria,
    France,
    Germany,
    Ireland,
    Netherlands,
    Spain,
}
