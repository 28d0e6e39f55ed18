using System.ComponentModel.DataAnnotations;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore;

namespace Shop.Sales;

[Index(nameof(Placed), nameof(Number))]
public class Order : IValidatableObject
{
    public int Id { get; set; }

    /// <summary>The database makes it from the key.</summary>
    public string Number { get; private set; } = null!;

    public int CustomerId { get; set; }

    [DeleteBehavior(DeleteBehavior.Restrict)]
    public Customer Customer { get; set; } = null!;

    public DateOnly Placed { get; set; } = DateOnly.FromDateTime(DateTime.Today);

    public Status Status { get; private set; }

    public Carrier? Carrier { get; private set; }

    public DateOnly? Shipped { get; private set; }

    public List<OrderLine> Lines { get; } = [];

    /// <summary>Stored, so that lists can sort and filter by it.</summary>
    [Euros, Precision(18, 2)]
    public decimal Total { get; private set; }

    [DataType(DataType.MultilineText), StringLength(2000)]
    public string? Notes { get; set; }

    public void AddUp() => Total = Lines.Sum(line => line.Amount);

    public void Pay() => Status = Status.Paid;

    public void Ship(Shipment shipment) => (Status, Carrier, Shipped) = (Status.Shipped, shipment.Carrier, shipment.Date);

    public void Cancel() => Status = Status.Cancelled;

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        var words = validationContext.GetRequiredService<FieldWords>();
        if (Lines.Count == 0)
        {
            yield return new(words.Get("order.empty", "An order needs at least one line."), [nameof(Lines)]);
        }

        if (Shipped < Placed)
        {
            yield return new(words.Get("order.early", "An order cannot be shipped before it is placed."));
        }
    }
}

public enum Status
{
    Unpaid,
    Paid,
    Shipped,
    Cancelled,
}
