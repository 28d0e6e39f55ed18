using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests;

public abstract class TeamRow
{
    public int Id { get; set; }

    [ScaffoldColumn(false)]
    public string Team { get; set; } = "";
}

[Index(nameof(Name), IsUnique = true)]
public class Maker : TeamRow
{
    public string Name { get; set; } = "";

    public bool IsRetired { get; set; }

    public Contact? Contact { get; set; }

    public virtual List<Product> Products { get; } = [];

    public override string ToString() => Name;
}

[Owned]
public class Contact
{
    public string Phone { get; set; } = "";

    public string? Email { get; set; }

    [ScaffoldColumn(false)]
    public string? Remark { get; set; }
}

public class Product : TeamRow, IValidatableObject
{
    public string Name { get; set; } = "";

    public int MakerId { get; set; }

    [DeleteBehavior(DeleteBehavior.Restrict)]
    public virtual Maker Maker { get; set; } = null!;

    public decimal Price { get; set; }

    public int Stock { get; set; } = 1;

    public virtual List<Label> Labels { get; } = [];

    [HiddenInput]
    public int Rank { get; set; }

    [Editable(false)]
    public int Sold { get; set; }

    [BindNever]
    public bool IsApproved { get; set; }

    public DateTime DateCreated { get; set; }

    public DateTime LastUpdated { get; set; }

    [ConcurrencyCheck]
    public int Version { get; set; }

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        Price == 13 && Stock == 13 ? [new("That is too unlucky.", [nameof(Stock)])] : [];
}

public class Label : TeamRow
{
    public string Name { get; set; } = "";

    public virtual List<Product> Products { get; } = [];
}

/// <summary>A generated Guid key, a shadow foreign key, a complex type, owned rows, a file, a password, and no concurrency token.</summary>
public class Order
{
    public Guid Id { get; set; }

    public string Title { get; set; } = "";

    public virtual Country? Country { get; set; }

    public Money Shipping { get; set; } = Money.Free;

    public List<Line> Lines { get; } = [];

    public List<string> Notes { get; set; } = [];

    public DateTime? Due { get; set; }

    public DateTimeOffset? Paid { get; set; }

    public byte[]? Scan { get; set; }

    [DataType(DataType.Password)]
    public string? Pin { get; set; }

    public string? Action { get; set; }
}

[ComplexType]
public record Money(decimal Amount, string Currency)
{
    public static Money Free { get; } = new(0, "EUR");
}

[Owned]
public class Line
{
    public int Id { get; set; }

    public int ProductId { get; set; }

    public virtual Product Product { get; set; } = null!;

    [Range(1, 99)]
    public int Quantity { get; set; }

    [ScaffoldColumn(false)]
    public int Discount { get; set; }
}

public class Country
{
    [Key]
    public string Code { get; set; } = "";

    public string Name { get; set; } = "";
}

[PrimaryKey(nameof(CountryCode), nameof(Day))]
public class Holiday
{
    public string CountryCode { get; set; } = "";

    public virtual Country Country { get; set; } = null!;

    public DateOnly Day { get; set; }

    public string Name { get; set; } = "";
}

public readonly record struct VoucherId(int Value);

/// <summary>A strongly typed key, a composite foreign key, and a foreign key with no navigation.</summary>
public class Voucher
{
    [ScaffoldColumn(false)]
    public VoucherId Id { get; set; }

    public string Name { get; set; } = "";

    public int Percent { get; set; }

    public virtual Holiday? Holiday { get; set; }

    public int? MakerId { get; set; }
}

public class ShopDb(DbContextOptions<ShopDb> options) : DbContext(options)
{
    public DbSet<Maker> Makers => Set<Maker>();

    public DbSet<Product> Products => Set<Product>();

    public DbSet<Label> Labels => Set<Label>();

    public DbSet<Order> Orders => Set<Order>();

    public DbSet<Country> Countries => Set<Country>();

    public DbSet<Holiday> Holidays => Set<Holiday>();

    public DbSet<Voucher> Vouchers => Set<Voucher>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        Staff.Map(modelBuilder, Database.IsNpgsql());
        modelBuilder.Entity<Maker>().OwnsOne(maker => maker.Contact).HasIndex(contact => contact.Email).IsUnique();
        modelBuilder.Entity<Order>().OwnsMany(order => order.Lines).HasKey(line => line.Id);
        modelBuilder.Entity<Product>(product =>
        {
            product.Property(each => each.Name).HasMaxLength(60);
            product.Property(each => each.Price).HasPrecision(6, 2);
            product.Property(each => each.Stock).HasDefaultValue(1).HasSentinel(-1);
            product.ToTable(table => table.HasCheckConstraint("stock", "\"Stock\" <> 666"));
        });
        modelBuilder.Entity<Voucher>(voucher =>
        {
            voucher.Property(each => each.Id).HasConversion(id => id.Value, value => new(value));
            voucher.HasOne<Maker>().WithMany().HasForeignKey(each => each.MakerId);
        });
    }
}
