using System.Security.Claims;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>Shows each team its own rows.</summary>
public abstract class TeamScaffold<T> : ScaffoldController<T>
    where T : TeamRow
{
    private string Team => User.FindFirstValue("team") ?? "";

    protected override IQueryable<T> Scope(IQueryable<T> rows) => rows.Where(row => row.Team == Team);

    protected override Task OnSavingAsync(T entity, bool isNew)
    {
        entity.Team = Team;
        return Task.CompletedTask;
    }
}

public class MakerController : TeamScaffold<Maker>
{
    protected override IReadOnlyList<string> Columns => ["Name", "Products"];
}

public class ProductController : TeamScaffold<Product>
{
    protected override IReadOnlyList<string> Columns => ["Name", "Maker", "Price", "Labels"];

    protected override IQueryable Candidates(string association, IQueryable rows) =>
        rows is IQueryable<Maker> makers ? makers.Where(maker => !maker.IsRetired) : rows;
}

public class LabelController : TeamScaffold<Label>;

public class EmployeeController : TeamScaffold<Employee>;

public class ContractorController : TeamScaffold<Contractor>;

public class DeskController : TeamScaffold<Desk>;

public class OrderController : ScaffoldController<Order>;

public class CountryController : ScaffoldController<Country>;

public class HolidayController : ScaffoldController<Holiday>;

public class VoucherController : ScaffoldController<Voucher>
{
    protected override IReadOnlyList<string> ReadOnlyProperties => ["Percent"];

    public override async Task<IActionResult> Show(string? id) =>
        await FindAsync(id) is { } voucher ? Content($"Voucher {voucher.Name}") : NotFound();
}

/// <summary>The tags and the binder with no scaffold.</summary>
public class PlainController(ShopDb db) : Controller
{
    [HttpGet]
    public async Task<IActionResult> Edit(int id) => View(await db.Products.AsNoTracking().SingleAsync(product => product.Id == id));

    // begin-snippet: ef-own-action
    [HttpPost, ActionName("Edit"), ValidateAntiForgeryToken]
    public async Task<IActionResult> Update(int id)
    {
        var product = await db.Products.SingleAsync(product => product.Id == id);
        if (!await this.TryUpdateEntityAsync(product))
        {
            return View(product);
        }

        return Content($"Saved {await db.SaveChangesAsync() > 0}");
    }
    // end-snippet
}
