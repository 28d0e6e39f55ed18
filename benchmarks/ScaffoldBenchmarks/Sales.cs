using System.ComponentModel;
using System.Globalization;
using System.Text;
using Fields.EntityFrameworkCore;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace ScaffoldBenchmarks;

/// <summary>The app of <see cref="ExportBenchmarks"/>. Its controllers are nested, so that the other apps do not find them.</summary>
public static class Sales
{
    public enum Status
    {
        Draft,
        Paid,
        Shipped,
        Returned,
    }

    public class Customer
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";
    }

    public class Sale
    {
        public int Id { get; set; }

        public string Number { get; set; } = "";

        public int CustomerId { get; set; }

        public Customer Customer { get; set; } = null!;

        public Status Status { get; set; }

        public DateTime Placed { get; set; }

        [Precision(10, 2)]
        public decimal Total { get; set; }

        public string? Note { get; set; }

        public decimal Doubled => Total * 2;

        [DisplayName("Customer")]
        public string Buyer => Customer.Name;
    }

    public class SalesDb(DbContextOptions<SalesDb> options) : DbContext(options)
    {
        // One note in ten needs quotes, and half are empty.
        private const string Fill = """
            WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 10000)
            INSERT INTO "Customers" ("Id", "Name") SELECT i, 'Zoë Müller ' || i FROM n;

            WITH RECURSIVE n(i) AS (SELECT CAST(1 AS bigint) UNION ALL SELECT i + 1 FROM n WHERE i < {0})
            INSERT INTO "Sales" ("Id", "Number", "CustomerId", "Status", "Placed", "Total", "Note")
            SELECT i, 'S' || i, 1 + i * 31 % 10000, i % 4, $placed, i * 17 % 100000 / 100.0,
                CASE WHEN i % 10 = 0 THEN 'Ring twice, then say "parcel"' WHEN i % 2 = 0 THEN 'Leave it with a neighbour' END
            FROM n;
            """;

        public DbSet<Customer> Customers => Set<Customer>();

        public DbSet<Sale> Sales => Set<Sale>();

        public async Task SeedAsync(int rows)
        {
            var placed = Database.IsNpgsql() ? "to_timestamp(1700000000 + i * 7919 % 1000003)" : "datetime(1700000000 + i * 7919 % 1000003, 'unixepoch')";
            Database.SetCommandTimeout(TimeSpan.FromMinutes(10));
            await Database.EnsureDeletedAsync();
            await Database.EnsureCreatedAsync();
            await Database.ExecuteSqlRawAsync(Fill.Replace("$placed", placed, StringComparison.Ordinal), rows);
            await Database.ExecuteSqlRawAsync(Database.IsNpgsql() ? "VACUUM ANALYZE" : "ANALYZE");
        }
    }

    public class SaleDescription : IScaffoldDescription<Sale>
    {
        public void Describe(ScaffoldBuilder<Sale> scaffold) => scaffold
            .Columns(sale => sale.Number, sale => sale.Customer, sale => sale.Status, sale => sale.Placed, sale => sale.Total, sale => sale.Note)
            .OrderBy(sale => sale.Id)
            .Filters(sale => sale.Id, sale => sale.Status, sale => sale.Placed, sale => sale.Customer)
            .Action("Ship", sale => sale.Status = Status.Shipped)
            .Export();
    }

    public class SaleController : ScaffoldController<Sale>;

    public class ComputedController : ScaffoldController<Sale>
    {
        protected override IReadOnlyList<string> Columns => ["Number", "Customer", "Status", "Placed", "Doubled", "Note"];
    }

    public class LoadedController : ScaffoldController<Sale>
    {
        protected override IReadOnlyList<string> Columns => ["Number", "Buyer", "Status", "Placed", "Total", "Note"];
    }

    /// <summary>The export as one would write it: one query with a join and a projection, and a buffer that is sent when it is full.</summary>
    public class LoopController(SalesDb db) : Controller
    {
        public async Task Export(Status? status, string? sort, bool doubled, [FromQuery(Name = "Id.to")] int? last)
        {
            var sales = status is null ? db.Sales : db.Sales.Where(sale => sale.Status == status);
            sales = last is null ? sales : sales.Where(sale => sale.Id <= last);
            var rows = (sort is null ? sales.OrderBy(sale => sale.Id) : sales.OrderBy(sale => sale.Placed).ThenBy(sale => sale.Id))
                .Select(sale => new { sale.Number, sale.Customer.Name, sale.Status, sale.Placed, sale.Total, sale.Note });

            Response.ContentType = "text/csv; charset=utf-8";
            var text = new StringBuilder($"\uFEFFNumber,Customer,Status,Placed,{(doubled ? "Doubled" : "Total")},Note\r\n");
            await foreach (var row in rows.AsAsyncEnumerable().WithCancellation(HttpContext.RequestAborted))
            {
                text.Append(CultureInfo.InvariantCulture, $"{Cell(row.Number)},{Cell(row.Name)},{row.Status},{row.Placed:yyyy-MM-dd HH:mm:ss},");
                _ = doubled ? text.Append(CultureInfo.InvariantCulture, $"{row.Total * 2}") : text.Append(CultureInfo.InvariantCulture, $"{row.Total:F2}");
                text.Append(',').Append(Cell(row.Note ?? "")).Append("\r\n");
                if (text.Length >= 16 * 1024)
                {
                    await Response.WriteAsync(text.ToString(), HttpContext.RequestAborted);
                    text.Clear();
                }
            }

            await Response.WriteAsync(text.ToString(), HttpContext.RequestAborted);
        }

        private static string Cell(string text)
        {
            text = text is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
            return text.AsSpan().ContainsAny(",\"\r\n") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
        }
    }
}
