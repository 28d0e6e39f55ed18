using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests.Depot;

public class DepotDb(DbContextOptions<DepotDb> options) : DbContext(options)
{
    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<Permit>();
    }
}

/// <summary>Nested, so that the assembly's other sites do not find them.</summary>
public static class DepotControllers
{
    public class PermitController : ScaffoldController<Permit>;
}
