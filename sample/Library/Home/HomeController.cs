using Library.Storage;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace Library.Home;

public sealed record Totals(int Books, int Authors, int Tags);

public class HomeController(LibraryDb db) : Controller
{
    public async Task<IActionResult> Index(CancellationToken cancellation) =>
        View(new Totals(await db.Books.CountAsync(cancellation), await db.Authors.CountAsync(cancellation), await db.Tags.CountAsync(cancellation)));

    public IActionResult Status(int id) => View(id);
}
