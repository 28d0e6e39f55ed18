namespace Shop.Sales;

/// <summary>What the Ship action asks for.</summary>
public class Shipment
{
    public Carrier Carrier { get; set; }

    public DateOnly Date { get; set; } = DateOnly.FromDateTime(DateTime.Today);
}

public enum Carrier
{
    Post,
    Courier,
    Freight,
}
