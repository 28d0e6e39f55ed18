using System.Text.Json;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests.Depot;

public class DepotDb(DbContextOptions<DepotDb> options) : DbContext(options)
{
    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<Permit>();
        modelBuilder.Entity<Pallet>(pallet =>
        {
            pallet.Property(each => each.Price).HasConversion(price => price.Amount, amount => new(amount));
            pallet.Property(each => each.Sku).HasConversion(sku => sku!.Text, text => new(text));
            pallet.ComplexProperty(each => each.Place);
            pallet.OwnsMany(each => each.Seals, seals => seals.ToJson());
            pallet.OwnsMany(each => each.Layers).HasKey(layer => layer.Code);
        });
        modelBuilder.Entity<Slot>(slot =>
        {
            slot.HasIndex(each => new { each.Name, each.Aisle }).IsUnique();
            slot.Property(each => each.Labels).HasConversion(
                labels => JsonSerializer.Serialize(labels, JsonSerializerOptions.Default),
                json => JsonSerializer.Deserialize<Dictionary<string, string>>(json, JsonSerializerOptions.Default)!);
        });
        modelBuilder.Entity<Shelf>(shelf =>
        {
            shelf.Property(each => each.Stock).HasDefaultValue(10);
            shelf.Property(each => each.IsOpen).HasDefaultValue(true);
            shelf.Property(each => each.Stage).HasConversion<string>().HasDefaultValue(Stage.Live);
            shelf.Property(each => each.Note).HasDefaultValue("n/a");
            shelf.Property(each => each.Rank).HasDefaultValue(3);
            shelf.Property(each => each.KeeperId).HasDefaultValue(-1);
            shelf.ComplexProperty(each => each.Size).Property(size => size.Width).HasDefaultValue(80);
            shelf.OwnsMany(each => each.Bins, bin => bin.Property(each => each.Slots).HasDefaultValue(6));
        });
        modelBuilder.Entity<Keeper>().HasData(new Keeper { Id = -1, Name = "Caretaker" });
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

    public class PalletController : ScaffoldController<Pallet>;

    public class SlotController : ScaffoldController<Slot>;

    public class ShelfController : ScaffoldController<Shelf>;

    public class CartController : ScaffoldController<Cart>;

    /// <summary>Binds and saves without a scaffold.</summary>
    public class OwnController(DepotDb db) : Controller
    {
        [HttpPost]
        public async Task<IActionResult> Cart(int id) =>
            await this.TryUpdateEntityAsync(await db.Set<Cart>().SingleAsync(cart => cart.Id == id)) ? Ok(await db.SaveChangesAsync()) : BadRequest(ModelState);
    }

    public class CrateController : ScaffoldController<Crate>;

    public class LeaseController : ScaffoldController<Lease>;
}
