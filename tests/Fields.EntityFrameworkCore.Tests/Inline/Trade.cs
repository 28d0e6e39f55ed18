using System.ComponentModel.DataAnnotations;
using System.Security.Claims;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>Orders with inline lines, a history and files. Order 1 of team A has lines 1 and 2, and order 2 of team B has line 3.</summary>
public static class Trade
{
    public const string Edit = "/Order/Edit/1";

    /// <summary>A PNG of one pixel.</summary>
    public static byte[] Png => Convert.FromBase64String("iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8DwHwAFBQIAX8jx0gAAAABJRU5ErkJggg==");

    public static async Task<ModelSite<TradeDb>> StartAsync(Provider provider, Action<TradeDb>? more = null)
    {
        var site = await ModelSite.StartAsync<TradeDb>(provider, new SiteSetup
        {
            IsGuarded = true,
            Services = services => services.AddAuthorizationBuilder().AddPolicy("Unpacked", policy => policy.RequireAssertion(
                context => context.Resource is Line { IsPacked: false } || context.User.IsInRole("admin"))),
            Pipeline = app =>
            {
                app.UseRequestLocalization("en", "de");
                app.Use((http, next) =>
                {
                    http.Response.Headers.ContentSecurityPolicy = "default-src 'self'";
                    return next(http);
                });
            },
        });
        await site.QueryAsync(async db =>
        {
            Product[] products = [new() { Name = "Kettle", Picture = Png }, new() { Name = "Teapot" }, new() { Name = "Urn" }, new() { Name = "Retired" }];
            var (first, second) = (new Order { Number = "A-1", Team = "A", Margin = 31 }, new Order { Number = "B-1", Team = "B" });
            object[] rows =
            [
                .. products, first, second,
                new Line { Order = first, Product = products[0], Quantity = 2, Price = 10, Cost = 77 },
                new Line { Order = first, Product = products[1], Quantity = 1, Price = 5 },
                new Line { Order = second, Product = products[2], Quantity = 9, Price = 1 },
                new Tag { Name = "Rush" },
            ];
            foreach (var row in rows)
            {
                db.Add(row);
                await db.SaveChangesAsync();
            }

            more?.Invoke(db);
            return await db.SaveChangesAsync();
        });
        site.Visitor.Headers["Role"] = "editor";
        site.Visitor.Headers["Team"] = "A";
        return site;
    }

    public static WebForm AddRow(this WebForm form, string list, int index, params (string Name, object Value)[] fields)
    {
        form.Set($"{list}.Index", [.. form[$"{list}.Index"], index]).Set($"{list}[{index}].__Id", "");
        return fields.Aggregate(form, (each, field) => each.Set($"{list}[{index}].{field.Name}", field.Value));
    }

    public static WebForm AddLine(this WebForm form, int index, int product, object quantity) =>
        form.AddRow("Lines", index, ("ProductId", product), ("Quantity", quantity), ("Price", 3));

    public static WebForm RemoveRow(this WebForm form, string list, int index)
    {
        foreach (var control in form.Page.Document.QuerySelectorAll($"[name^='{list}[{index}].']"))
        {
            form.Set(control.GetAttribute("name")!);
        }

        return form.Set($"{list}.Index", [.. form[$"{list}.Index"].Where(each => each != $"{index}")]);
    }

    /// <summary>The stored lines of an order, as "product × quantity".</summary>
    public static Task<string[]> LinesAsync(this ModelSite<TradeDb> site, int order = 1) => site.QueryAsync(db =>
        db.Lines.Where(line => line.OrderId == order).OrderBy(line => line.Id).Select(line => line.Product.Name + " × " + line.Quantity).ToArrayAsync());

    public static Task ChangeAsync(this ModelSite<TradeDb> site, Func<TradeDb, Task> change) => site.QueryAsync(async db =>
    {
        await change(db);
        return await db.SaveChangesAsync();
    });

    public static string Summary(this WebPage page) => string.Join(" | ", page.Texts("[data-fields-summary] li"));

    /// <summary>The lines of a history page, as "field|before|after".</summary>
    public static string[] Changes(this WebPage page) =>
        [.. page.Document.QuerySelectorAll("article tbody tr").Select(row => string.Join('|', row.Children.Select(cell => cell.TextContent)))];

    public class TradeDb(DbContextOptions<TradeDb> options) : DbContext(options)
    {
        public DbSet<Order> Orders => Set<Order>();

        public DbSet<Line> Lines => Set<Line>();

        public DbSet<Product> Products => Set<Product>();

        public DbSet<Shipment> Shipments => Set<Shipment>();

        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            // begin-snippet: history-model
            modelBuilder.AddScaffoldHistory();
            // end-snippet
            modelBuilder.Entity<Order>().OwnsOne(order => order.Address);
            modelBuilder.Entity<Order>().HasMany(order => order.Tags).WithMany();
            modelBuilder.Entity<Product>().ComplexProperty(product => product.Size);
            modelBuilder.Entity<Product>().Property(product => product.Formula)
                .HasConversion(text => Convert.ToHexString(System.Text.Encoding.UTF8.GetBytes(text!)), hex => System.Text.Encoding.UTF8.GetString(Convert.FromHexString(hex)));
            modelBuilder.Entity<Shipment>().HasOne(shipment => shipment.Line).WithMany().OnDelete(DeleteBehavior.Restrict);
        }
    }

    public class Order : IValidatableObject
    {
        public int Id { get; set; }

        public string Number { get; set; } = "";

        [ScaffoldColumn(false)]
        public string Team { get; set; } = "";

        public int Margin { get; set; }

        [Editable(false)]
        public decimal Total { get; set; }

        public Address? Address { get; set; }

        public List<Line> Lines { get; } = [];

        public List<Tag> Tags { get; } = [];

        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
            Lines.Sum(line => line.Quantity) > 5000 ? [new("An order holds at most 5000 items.")] : [];
    }

    public class Address
    {
        public string City { get; set; } = "";
    }

    public class Tag
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";
    }

    public class Line : IValidatableObject
    {
        public int Id { get; set; }

        public int OrderId { get; set; }

        public Order Order { get; set; } = null!;

        public int ProductId { get; set; }

        public Product Product { get; set; } = null!;

        [Range(1, 4000)]
        public int Quantity { get; set; } = 1;

        [Precision(10, 2)]
        public decimal Price { get; set; }

        public int Cost { get; set; }

        [ScaffoldColumn(false)]
        public bool IsPacked { get; set; }

        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
            Product.Name == "Urn" && Quantity == 13 ? [new("Urns do not come in thirteens.", [nameof(Quantity)])] : [];
    }

    public class Shipment
    {
        public int Id { get; set; }

        public Line Line { get; set; } = null!;
    }

    public class Product
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public Size Size { get; set; } = new();

        public DateOnly? Launched { get; set; }

        public string? Formula { get; set; }

        [DataType(DataType.Password)]
        public string? Pin { get; set; }

        // begin-snippet: files-property
        public byte[]? Picture { get; set; }
        // end-snippet

        public byte[]? Contract { get; set; }

        public byte[]? PasswordSalt { get; set; }
    }

    public class Size
    {
        public double Litres { get; set; }
    }

    public class OrderDescription : IScaffoldDescription<Order>
    {
        public void Describe(ScaffoldBuilder<Order> scaffold)
        {
            // begin-snippet: inline-lines
            scaffold.Inline(order => order.Lines);
            // end-snippet

            // begin-snippet: inline-total
            scaffold.BeforeSave((order, _) => order.Total = order.Lines.Sum(line => line.Quantity * line.Price));
            // end-snippet

            // begin-snippet: history-policies
            scaffold.History(policy: "Editor", allRows: "Admin");
            // end-snippet
            scaffold
                .Require(ScaffoldOperation.All, "Staff")
                .Scope((order, http) => order.Team == http.User.FindFirstValue("tenant"))
                .Initialize((order, http) => order.Team = http.User.FindFirstValue("tenant")!)
                .Hide(order => order.Margin, unless: "Admin")
                .AfterSave((order, change) =>
                {
                    if (order.Number == "Late")
                    {
                        change.Refuse("Too late.");
                    }
                });
        }
    }

    // begin-snippet: inline-rules
    public class LineDescription : IScaffoldDescription<Line>
    {
        public void Describe(ScaffoldBuilder<Line> scaffold) => scaffold
            .Require(ScaffoldOperation.Read, "Staff")
            .Require(ScaffoldOperation.Write, "Editor")
            .RequireForRow(ScaffoldOperation.Edit | ScaffoldOperation.Delete, "Unpacked")
            .Hide(line => line.Cost, unless: "Admin")
            .Candidates(line => line.Product, (product, _) => product.Name != "Retired");
    }
    // end-snippet

    public class ProductDescription : IScaffoldDescription<Product>
    {
        public void Describe(ScaffoldBuilder<Product> scaffold)
        {
            // begin-snippet: history-description
            scaffold.History();
            // end-snippet

            // begin-snippet: files-column
            scaffold.Columns(product => product.Name, product => product.Picture);
            // end-snippet
            scaffold.Require(ScaffoldOperation.All, "Staff").Hide(product => product.Contract, unless: "Admin");
        }
    }

    public class OrderController : ScaffoldController<Order>;

    public class LineController : ScaffoldController<Line>;

    [Authorize]
    public class ProductController : ScaffoldController<Product>
    {
        public override async Task<IActionResult> Show(string? id) => User.IsInRole("intern") ? Forbid() : await base.Show(id);
    }
}
