using System.ComponentModel.DataAnnotations;
using System.Security.Claims;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>A back office with tenants and roles, guarded in each of the ways that there are.</summary>
public static class Office
{
    /// <summary>Starts every value that a viewer or an editor of the tenant "ours" may not see.</summary>
    public const string Mark = "zq9";

    /// <param name="provider">The database.</param>
    /// <param name="secret">What follows the mark. Where values have an order, "a" and "z" give opposite ones.</param>
    public static async Task<ModelSite<OfficeDb>> StartAsync(Provider provider, string secret = "a")
    {
        string Secret(int row) => $"{Mark}{(secret == "a" ? row : 9 - row)}{secret}";
        var site = await ModelSite.StartAsync<OfficeDb>(provider, new SiteSetup { IsGuarded = true, Services = AddPolicies });
        var (sales, foreign) = (new Department { TenantId = "ours", Name = "Sales" }, new Department { TenantId = "theirs", Name = Secret(1) });
        Worker Worker(int row, string tenant, string name, Department department) => new()
        {
            TenantId = tenant,
            Name = name,
            Department = department,
            Notes = $"notes on {name}",
            Diagnosis = Secret(row),
            Salary = secret == "a" ? 770_000 + row : 880_009 - row,
            Home = new() { Town = "Leeds", Street = Secret(row) },
            Warnings = { new() { Text = Secret(row) } },
        };
        object[] rows =
        [
            sales, foreign, Worker(1, "ours", "Ann", sales), Worker(2, "ours", "Bob", foreign), Worker(3, "theirs", Secret(3), sales),
            new Payment { Reference = "cash", WorkerId = 1 }, new BankPayment { Reference = Secret(1), Iban = Secret(2), WorkerId = 1 },
            new Memo { Title = "Mine", Owner = "editor" }, new Memo { Title = "Yours", Owner = "admin" },
        ];
        foreach (var row in rows)
        {
            await site.QueryAsync(db =>
            {
                db.Attach(row);
                return db.SaveChangesAsync();
            });
        }

        return site;
    }

    private static void AddPolicies(IServiceCollection services)
    {
        // begin-snippet: roles-row-policy
        services.AddAuthorizationBuilder().AddPolicy("Owner", policy => policy.RequireAssertion(context =>
            context.Resource is Memo memo && memo.Owner == context.User.Identity?.Name));
        // end-snippet
    }

    // begin-snippet: tenants-description
    public interface ITenanted
    {
        string TenantId { get; set; }
    }

    public class TenantDescription : IScaffoldDescription<ITenanted>
    {
        public void Describe(ScaffoldBuilder<ITenanted> scaffold) => scaffold
            .Scope((row, http) => row.TenantId == http.User.FindFirstValue("tenant"))
            .Initialize((row, http) => row.TenantId = http.User.FindFirstValue("tenant") ?? "")
            .Hide(row => row.TenantId);
    }
    // end-snippet

    public class Department : ITenanted
    {
        public int Id { get; set; }

        public string TenantId { get; set; } = "";

        public string Name { get; set; } = "";

        public List<Worker> Workers { get; } = [];
    }

    public class Worker : ITenanted
    {
        public int Id { get; set; }

        public string TenantId { get; set; } = "";

        public string? Diagnosis { get; set; }

        public string Name { get; set; } = "";

        public string? Notes { get; set; }

        public int Salary { get; set; }

        public int Grade { get; set; }

        public int DepartmentId { get; set; }

        public Department Department { get; set; } = null!;

        public Home Home { get; set; } = new();

        public List<Warning> Warnings { get; } = [];

        public List<Payment> Payments { get; } = [];

        public string LastWarning => Warnings.LastOrDefault()?.Text ?? "";
    }

    [Owned]
    public class Home
    {
        public string? Town { get; set; }

        public string? Street { get; set; }
    }

    public class Warning
    {
        public int Id { get; set; }

        public string Text { get; set; } = "";

        public int WorkerId { get; set; }

        public Worker Worker { get; set; } = null!;
    }

    public class Payment
    {
        public int Id { get; set; }

        public string Reference { get; set; } = "";

        public int WorkerId { get; set; }

        public Worker Worker { get; set; } = null!;
    }

    public class BankPayment : Payment
    {
        public string Iban { get; set; } = "";
    }

    public class Memo
    {
        public int Id { get; set; }

        public string Title { get; set; } = "";

        [Editable(false)]
        public string Owner { get; set; } = "";
    }

    public class OfficeDb(DbContextOptions<OfficeDb> options) : DbContext(options)
    {
        public DbSet<Department> Departments => Set<Department>();

        public DbSet<Worker> Workers => Set<Worker>();

        public DbSet<Warning> Warnings => Set<Warning>();

        public DbSet<Payment> Payments => Set<Payment>();

        public DbSet<BankPayment> BankPayments => Set<BankPayment>();

        public DbSet<Memo> Memos => Set<Memo>();
    }

    // begin-snippet: roles-description
    public class WorkerDescription : IScaffoldDescription<Worker>
    {
        public void Describe(ScaffoldBuilder<Worker> scaffold) => scaffold
            .Columns(w => w.Name, w => w.Department.Name, w => w.Salary, w => w.Home.Street, w => w.Warnings, w => w.Payments)
            .Require(ScaffoldOperation.Read, "Staff")
            .Require(ScaffoldOperation.Write, "Editor")
            .Require(ScaffoldOperation.Delete, "Admin")
            .Hide(w => w.Salary, unless: "Admin")
            .Hide(w => w.Diagnosis, unless: "Admin")
            .ReadOnly(w => w.Grade, unless: "Admin");
    }
    // end-snippet

    public class HomeDescription : IScaffoldDescription<Home>
    {
        public void Describe(ScaffoldBuilder<Home> scaffold) => scaffold.Hide(home => home.Street, unless: "Admin");
    }

    // begin-snippet: roles-row-description
    public class MemoDescription : IScaffoldDescription<Memo>
    {
        public void Describe(ScaffoldBuilder<Memo> scaffold) => scaffold
            .Require(ScaffoldOperation.Read, "Staff")
            .Require(ScaffoldOperation.Write, "Editor")
            .RequireForRow(ScaffoldOperation.Write, "Owner")
            .Initialize((memo, http) => memo.Owner = http.User.Identity?.Name ?? "");
    }
    // end-snippet

    public class WorkerController : ScaffoldController<Worker>
    {
        // begin-snippet: scaffold-own-action
        [HttpPost]
        public async Task<IActionResult> Promote(string id)
        {
            if (await FindAsync(id) is not { } worker)
            {
                return NotFound();
            }

            worker.Grade++;
            await Db.SaveChangesAsync();
            return RedirectToAction(nameof(Show), new { id });
        }
        // end-snippet
    }

    public class MemoController : ScaffoldController<Memo>;

    // begin-snippet: roles-attributes
    [Authorize]
    public class DepartmentController : ScaffoldController<Department>
    {
        [Authorize(Policy = "Editor")]
        public override Task<IActionResult> Create() => base.Create();

        [Authorize(Policy = "Editor")]
        public override Task<IActionResult> Edit(string? id) => base.Edit(id);

        [Authorize(Policy = "Admin")]
        public override Task<IActionResult> Delete(string? id) => base.Delete(id);
    }
    // end-snippet

    [Authorize(Roles = "admin")]
    public class WarningController : ScaffoldController<Warning>;

    [Authorize(Roles = "editor,admin")]
    public class PaymentController : ScaffoldController<Payment>;

    [Authorize(Roles = "admin")]
    public class BankPaymentController : ScaffoldController<BankPayment>;

    /// <summary>A page of the app's own, whose view names the hidden properties.</summary>
    [Authorize]
    public class StaffController(OfficeDb db) : Controller
    {
        [HttpGet]
        public async Task<IActionResult> Card() => View(await db.Workers.SingleAsync(worker => worker.Id == 1));

        [HttpPost, Authorize(Policy = "Editor")]
        public async Task<IActionResult> Rename() =>
            await this.TryUpdateEntityAsync(await db.Workers.SingleAsync(worker => worker.Id == 1)) ? Ok(await db.SaveChangesAsync()) : BadRequest();
    }
}
