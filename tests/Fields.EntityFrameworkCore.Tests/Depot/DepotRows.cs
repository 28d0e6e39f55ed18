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
