using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests.Depot;

public class DepotDb(DbContextOptions<DepotDb> options) : DbContext(options)
{
    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<Permit>();
        modelBuilder.Entity<Cart>().OwnsMany(cart => cart.Items, item =>
        {
            item.HasKey(each => each.Id);
            item.OwnsOne(each => each.Wrap);
            item.OwnsMany(each => each.Extras).HasKey(extra => extra.Id);
        });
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

    public class CartController : ScaffoldController<Cart>;

    /// <summary>Binds and saves without a scaffold.</summary>
    public class OwnController(DepotDb db) : Controller
    {
        [HttpPost]
        public async Task<IActionResult> Cart(int id) => await SaveAsync(await db.Set<Cart>().SingleAsync(cart => cart.Id == id));

        private async Task<IActionResult> SaveAsync(DepotRow row)
        {
            if (!await this.TryUpdateEntityAsync(row))
            {
                return BadRequest(ModelState);
            }

            if (row.Id == 0)
            {
                db.Add(row);
            }

            return Ok(await db.SaveChangesAsync());
        }
    }

    public class CrateController : ScaffoldController<Crate>;

    public class LeaseController : ScaffoldController<Lease>;
}
