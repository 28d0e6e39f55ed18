using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests.Depot;

public class DepotDb(DbContextOptions<DepotDb> options) : DbContext(options)
{
    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<Permit>();
        modelBuilder.Entity<Crate>(crate =>
        {
            crate.OwnsOne(each => each.Origin);
            crate.ComplexProperty(each => each.Route);
            crate.OwnsMany(each => each.Stops, stops => stops.ToJson());
        });
        modelBuilder.Entity<Lease>(lease =>
        {
            lease.HasOne<Keeper>().WithMany().HasForeignKey(each => each.AuditorId);
            lease.HasMany(each => each.Witnesses).WithMany();
        });
    }
}

/// <summary>Nested, so that the assembly's other sites do not find them.</summary>
public static class DepotControllers
{
    public class PermitController : ScaffoldController<Permit>;

    public class CrateController : ScaffoldController<Crate>;

    public class LeaseController : ScaffoldController<Lease>;
}
