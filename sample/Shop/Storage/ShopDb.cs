using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;
using Shop.Sales;

namespace Shop.Storage;

public class ShopDb(DbContextOptions<ShopDb> options) : IdentityDbContext(options)
{
    public DbSet<Customer> Customers => Set<Customer>();

    public DbSet<Product> Products => Set<Product>();

    public DbSet<Order> Orders => Set<Order>();

    public DbSet<OrderLine> OrderLines => Set<OrderLine>();

    protected override void OnModelCreating(ModelBuilder builder)
    {
        base.OnModelCreating(builder);
        builder.AddScaffoldHistory();
        builder.Entity<Order>().Property(order => order.Number).HasComputedColumnSql("""'SO-' || CAST(10000 + "Id" AS text)""", stored: true);
    }
}
