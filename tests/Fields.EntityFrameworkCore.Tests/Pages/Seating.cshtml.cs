using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests;

public class SeatingModel(ShopDb db) : PageModel
{
    public Desk Desk { get; private set; } = null!;

    public async Task OnGetAsync(int id) => Desk = await db.Set<Desk>().SingleAsync(desk => desk.Id == id);

    public async Task<IActionResult> OnPostAsync(int id)
    {
        await OnGetAsync(id);
        return await this.TryUpdateEntityAsync(Desk, nameof(Desk)) ? Content($"Saved {await db.SaveChangesAsync()}") : Page();
    }
}
