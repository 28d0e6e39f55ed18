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
