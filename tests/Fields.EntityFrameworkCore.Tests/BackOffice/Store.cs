using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Security.Claims;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests.BackOffice;

/// <summary>A back office with a menu, filters, actions and exports, under a strict Content-Security-Policy.</summary>
public static class Store
{
    public enum Status
    {
        Draft,
        Paid,
        [Display(Name = "On its way")]
        Shipped,
    }

    [Flags]
    public enum Handling
    {
        None = 0,
        Fragile = 1,
        Cold = 2,
    }

    /// <summary>Five orders, A1 to A5 with those keys. A4 is for a customer that nobody may see, and A5 is itself out of scope.</summary>
    public static async Task<ModelSite<StoreDb>> StartAsync(Provider provider, SiteSetup? setup = null)
    {
        var site = await ModelSite.StartAsync<StoreDb>(provider, (setup ?? new()) with
        {
            IsGuarded = true,
            Pipeline = app => app.UseRequestLocalization("en-GB", "de", "ar").Use((context, next) =>
            {
                context.Response.Headers.ContentSecurityPolicy = "default-src 'self'; form-action 'self'; base-uri 'none'";
                return next(context);
            }),
        });
        Customer[] customers = [new() { Name = "Zoë Müller", Country = "DE" }, new() { Name = "Bob", Country = "UK" }, new() { Name = "Spy", IsSecret = true }];
        Order Order(int number, Status status, Customer? customer, string placed, decimal total) => new()
        {
            Number = $"A{number}",
            Status = status,
            Customer = customer,
            Placed = DateTime.SpecifyKind(DateTime.Parse(placed, System.Globalization.CultureInfo.InvariantCulture), DateTimeKind.Utc),
            Seen = DateTimeOffset.Parse(placed + "Z", System.Globalization.CultureInfo.InvariantCulture),
            Total = total,
            Margin = number,
        };
        Order[] orders =
        [
            Order(1, Status.Paid, customers[0], "2026-01-01 00:00", 9.5m), Order(2, Status.Paid, customers[1], "2026-01-31 23:59", 100),
            Order(3, Status.Draft, null, "2026-02-01 00:00", -20), Order(4, Status.Shipped, customers[2], "2025-12-31 23:59", 1234.5m),
            Order(5, Status.Paid, customers[0], "2026-01-15 12:00", 50),
        ];
        (orders[0].Notes, orders[0].IsGift, orders[0].Handling, orders[0].Due) = ("Très fragile", true, Handling.Fragile | Handling.Cold, new(2026, 3, 1));
        (orders[1].Notes, orders[1].Channel, orders[1].Handling, orders[1].Clerk, orders[4].IsArchived) = ("", "phone", Handling.Cold, "editor", true);
        orders[0].Lines.AddRange([new() { Quantity = 2 }, new() { Quantity = 3 }]);
        foreach (var row in customers.Concat<object>(orders))
        {
            await site.QueryAsync(db =>
            {
                db.Attach(row);
                return db.SaveChangesAsync();
            });
        }

        return site;
    }

    public static Task<int> AddAsync(this ModelSite<StoreDb> site, IEnumerable<object> rows) => site.QueryAsync(db =>
    {
        db.AddRange(rows);
        return db.SaveChangesAsync();
    });

    /// <summary>The first cell of each row that is no checkbox.</summary>
    public static string Listed(this WebPage page) =>
        string.Join(' ', page.Expect(System.Net.HttpStatusCode.OK).Texts("tbody td:first-child:not(.fields-lead), tbody .fields-lead + td"));

    public class Customer
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public string? Country { get; set; }

        public bool IsSecret { get; set; }

        public List<Order> Orders { get; } = [];
    }

    public class Order
    {
        public int Id { get; set; }

        public string Number { get; set; } = "";

        public Status Status { get; set; }

        public int? CustomerId { get; set; }

        public Customer? Customer { get; set; }

        public DateTime Placed { get; set; } = DateTime.UnixEpoch;

        public DateTimeOffset Seen { get; set; } = DateTimeOffset.UnixEpoch;

        public DateOnly? Due { get; set; }

        public DateTime? Collected { get; set; }

        [Precision(10, 2)]
        public decimal Total { get; set; }

        public int Margin { get; set; }

        public bool IsGift { get; set; }

        public Handling Handling { get; set; }

        [AllowedValues("web", "phone")]
        public string Channel { get; set; } = "web";

        public string? Notes { get; set; }

        [MaxLength(12)]
        public string? Carrier { get; set; }

        public string? Clerk { get; set; }

        public int Reminders { get; set; }

        public int Saves { get; set; }

        public bool IsArchived { get; set; }

        public List<Line> Lines { get; } = [];

        public int Pieces => Lines.Sum(line => line.Quantity);
    }

    public class Line
    {
        public int Id { get; set; }

        public int OrderId { get; set; }

        public Order Order { get; set; } = null!;

        public int Quantity { get; set; }
    }

    [Index(nameof(Code), IsUnique = true)]
    public class Coupon
    {
        public int Id { get; set; }

        public string Code { get; set; } = "";

        public int Page { get; set; }
    }

    // begin-snippet: action-input-model
    public class Shipment
    {
        [Required]
        public string Carrier { get; set; } = "";

        public DateTime? Collected { get; set; }
    }
    // end-snippet

    public class StoreDb(DbContextOptions<StoreDb> options) : DbContext(options)
    {
        public DbSet<Customer> Customers => Set<Customer>();

        public DbSet<Order> Orders => Set<Order>();

        public DbSet<Line> Lines => Set<Line>();

        public DbSet<Coupon> Coupons => Set<Coupon>();
    }

    public class OrderDescription : IScaffoldDescription<Order>
    {
        public void Describe(ScaffoldBuilder<Order> scaffold)
        {
            scaffold
                .Label(o => o.Number)
                .Columns(o => o.Number, o => o.Customer, o => o.Status, o => o.Placed, o => o.Total, o => o.Margin, o => o.IsGift, o => o.Notes)
                .Scope((o, _) => !o.IsArchived)
                .Require(ScaffoldOperation.Read, "Staff")
                .Require(ScaffoldOperation.Create | ScaffoldOperation.Edit, "Editor")
                .Require(ScaffoldOperation.Delete, "Admin")
                .Hide(o => o.Margin, unless: "Admin")
                .BeforeSave((o, _) => o.Saves++);

            // begin-snippet: menu-group
            scaffold.Menu("Sales", order: 1);
            // end-snippet

            // begin-snippet: filters
            scaffold.Filters(o => o.Status, o => o.Placed, o => o.Total, o => o.Customer, o => o.Customer!.Country);
            // end-snippet
            scaffold.Filters(o => o.Seen, o => o.Due, o => o.Margin, o => o.IsGift, o => o.Handling, o => o.Channel, o => o.Notes, o => o.Lines);

            // begin-snippet: filters-own
            scaffold
                .Filter("To ship", o => o.Status == Status.Paid && o.Carrier == null)
                .Filter("Mine", (o, http) => o.Clerk == http.User.FindFirstValue(ClaimTypes.Name));
            // end-snippet
            scaffold.Filter("Thin", o => o.Margin < 2).Filter("Fat", o => EF.Property<int>(o, nameof(Order.Margin)) > 3);

            // begin-snippet: action
            scaffold.Action("Mark as paid", o => o.Status = Status.Paid, new() { When = o => o.Status == Status.Draft });
            // end-snippet

            // begin-snippet: action-input
            scaffold.Action<Shipment>("Ship", (order, shipment) =>
            {
                order.Status = Status.Shipped;
                order.Carrier = shipment.Carrier;
                order.Collected = shipment.Collected;
            }, new() { Policy = "Editor", When = o => o.Status == Status.Paid });
            // end-snippet

            // begin-snippet: action-refuse
            scaffold.Action("Remind", (order, change) =>
            {
                if (order.Total <= 0)
                {
                    change.Refuse("Nothing is owed.");
                }

                order.Reminders++;
            });
            // end-snippet

            // begin-snippet: action-options
            scaffold.Action("Nudge", NudgeAsync, new() { AllOrNothing = false, Limit = 6, Policy = "Staff" });
            // end-snippet

            // begin-snippet: action-delete
            scaffold.BulkDelete();
            // end-snippet

            // begin-snippet: export
            scaffold.Export();
            // end-snippet
        }

        private static async Task NudgeAsync(Order order, ScaffoldChange change)
        {
            order.Reminders++;
            await change.Db.SaveChangesAsync();
            await Task.Delay(order.Notes == "slow" ? 700 : 0);
            _ = order.Total > 0 ? order : throw new ValidationException("Nothing is owed.");
            _ = order.Notes != "broken" ? order : throw new InvalidOperationException("A fault of the app's.");
        }
    }

    public class CustomerDescription : IScaffoldDescription<Customer>
    {
        public void Describe(ScaffoldBuilder<Customer> scaffold)
        {
            scaffold.Menu("Sales", order: 2).Scope((c, _) => !c.IsSecret).Require(ScaffoldOperation.All, "Staff").BulkDelete();

            // begin-snippet: export-columns
            scaffold
                .Export(c => c.Id, c => c.Name, c => c.Country, c => c.Orders)
                .Require(ScaffoldOperation.Export, "Admin");
            // end-snippet
        }
    }

    public class LineDescription : IScaffoldDescription<Line>
    {
        public void Describe(ScaffoldBuilder<Line> scaffold) => scaffold.NotInMenu().Require(ScaffoldOperation.All, "Staff")
            .Export(l => l.Id, l => l.Order, l => l.Order.Pieces, l => l.Order.Customer, l => l.Order.Margin, l => l.Order.Lines, l => l.Quantity);
    }

    public class CouponDescription : IScaffoldDescription<Coupon>
    {
        public void Describe(ScaffoldBuilder<Coupon> scaffold) => scaffold.Require(ScaffoldOperation.All, "Admin").Filters(c => c.Page)
            .Action("Shout", c => c.Code = c.Code.ToUpperInvariant());
    }

    // begin-snippet: menu-home
    [DisplayName("Corner shop")]
    public class HomeController : ScaffoldHomeController;
    // end-snippet

    public class OrderController : ScaffoldController<Order>;

    public class CustomerController : ScaffoldController<Customer>;

    public class LineController : ScaffoldController<Line>;

    public class CouponController : ScaffoldController<Coupon>;

    /// <summary>A page of the app's own, with the menu.</summary>
    public class NoticeController : Controller
    {
        public IActionResult Index() => View();
    }
}
