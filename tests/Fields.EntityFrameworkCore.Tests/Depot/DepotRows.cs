using System.ComponentModel.DataAnnotations;

namespace Fields.EntityFrameworkCore.Tests.Depot;

public abstract class DepotRow
{
    public int Id { get; set; }

    public string Name { get; set; } = "";
}

public class Permit : DepotRow
{
    public byte[]? Scan { get; set; }

    [MaxLength(4)]
    public byte[]? Stamp { get; set; }

    [DataType(DataType.Password)]
    public string? Pin { get; set; }

    [Range(0, 5)]
    public int Level { get; set; }
}

public class Keeper : DepotRow;

/// <summary>Associations that the class keeps to itself, and two that it opens by one member each.</summary>
public class Lease : DepotRow
{
    private readonly List<Keeper> _witnesses = [];

    public Lease()
    {
    }

    public Lease(Keeper owner) => Owner = owner;

    public int? OwnerId { get; private set; }

    public Keeper? Owner { get; private set; }

    public Keeper? Founder { get; private set; }

    public int? AuditorId { get; private set; }

    public IReadOnlyCollection<Keeper> Witnesses => _witnesses;

    public int? TenantId { get; set; }

    public Keeper? Tenant { get; private set; }

    public int? AgentId { get; private set; }

    public Keeper? Agent { get; set; }
}

/// <summary>Setters and constructors that throw.</summary>
public class Crate : DepotRow
{
    public string Mark { get; set => field = value.Trim(); } = "A";

    public int Count { get; set => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(value), "For developers only"); }

    public int Weight { get; set => field = value <= 50 ? value : throw new ValidationException("One person must be able to lift it."); }

    public int? KeeperId { get; set; }

    public Keeper? Keeper { get; set => field = value?.Name != "Banned" ? value : throw new InvalidOperationException(); }

    public Port? Origin { get; set; }

    public Route Route { get; set; } = new(1, 2);

    public List<Port> Stops { get; } = [];
}

public record Port
{
    public Port(string code) => Code = code is { Length: 3 } ? code.ToUpperInvariant() : throw new ArgumentException("Not a port's code.");

    public string Code { get; init; }

    public string? Quay { get; set; }

    [ScaffoldColumn(false)]
    public string Source { get; set; } = "form";
}

public record Route
{
    public Route(int first, int last)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(last, first);
        (First, Last) = (first, last);
    }

    public int First { get; init; }

    public int Last { get; init; }
}

/// <summary>Owned rows that make their own keys.</summary>
public class Cart : DepotRow
{
    public List<CartItem> Items { get; } = [];
}

public class CartItem
{
    public Guid Id { get; set; } = Guid.NewGuid();

    public string Text { get; set; } = "";

    public Wrap? Wrap { get; set; }

    public List<Extra> Extras { get; } = [];
}

public class Wrap
{
    public string Paper { get; set; } = "";
}

public class Extra
{
    public Guid Id { get; private set; } = Guid.NewGuid();

    public string Text { get; set; } = "";
}

public enum Stage
{
    Draft,
    Live,
}

/// <summary>Each column has a constant default.</summary>
public class Shelf : DepotRow
{
    public int Stock { get; set; }

    public bool IsOpen { get; set; }

    public Stage Stage { get; set; }

    public string? Note { get; set; }

    [ScaffoldColumn(false)]
    public int Rank { get; set; }

    public int? KeeperId { get; set; }

    public Keeper? Keeper { get; set; }

    public Size Size { get; set; } = Size.None;

    public List<Bin> Bins { get; } = [];
}

public record Size(int Width)
{
    public static Size None { get; } = new(0);
}

public class Bin
{
    [Key]
    public int Id { get; set; }

    public int Slots { get; set; }
}

/// <summary>Collections of text, and rules over two fields.</summary>
public class Slot : DepotRow, IValidatableObject
{
    public int Aisle { get; set; }

    public List<string> Words { get; set; } = [];

    public string[] Codes { get; set; } = [];

    public List<string?> Gaps { get; set; } = [];

    public Dictionary<string, string> Labels { get; set; } = [];

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        Aisle == 13 ? [new("No such place.", [nameof(Name), nameof(Aisle)])] : [];
}

/// <summary>Mapped values that no post can set.</summary>
public class Pallet : DepotRow
{
    private readonly List<Wrap> _seals = [];

    public string Batch { get; private set; } = "";

    [DataType(DataType.Password)]
    public string? Secret { get; private set; }

    public Price Price { get; set; }

    public Place Place { get; set; }

    public Sku? Sku { get; set; }

    public IReadOnlyCollection<Wrap> Seals => _seals;

    public List<Layer> Layers { get; } = [];

    public Pallet Seal(string batch, string paper)
    {
        (Batch, Secret) = (batch, "hunter2");
        _seals.Add(new() { Paper = paper });
        return this;
    }
}

public readonly record struct Price(int Amount);

public record struct Place(int Row, int Tier);

public class Sku(string text)
{
    public string Text => text;
}

public class Layer
{
    public string Code { get; private set; } = Guid.NewGuid().ToString();

    public int Boxes { get; set; }
}
