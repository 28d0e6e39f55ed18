using Fields.EntityFrameworkCore;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Hosting;

namespace ReleasedScaffolds.Tests;

public class TopicController : ScaffoldController<Topic>;

public class WriterController : ScaffoldController<Writer>
{
    protected override IReadOnlyList<string> Columns => ["Name", "Pages", "Novels"];
}

/// <summary>Every virtual member that is not an action.</summary>
public class NovelController(IHostEnvironment host) : ScaffoldController<Novel>
{
    protected override int PageSize => Request.Query.ContainsKey("few") ? 2 : 20;

    protected override IReadOnlyList<string> Columns => ["Title", "Writer", "Pages"];

    protected override IReadOnlyList<string> ReadOnlyProperties => Request.Query.ContainsKey("locked") ? ["Price"] : [];

    [HttpPost]
    public async Task<IActionResult> Halve(string id)
    {
        if (await FindAsync(id) is not { } novel)
        {
            return NotFound();
        }

        novel.Price /= 2;
        return Content($"{await Db.SaveChangesAsync()} {host.EnvironmentName}");
    }

    protected override IQueryable<Novel> Scope(IQueryable<Novel> rows) => rows.Where(novel => novel.Shelf == "open");

    protected override IQueryable Candidates(string association, IQueryable rows) =>
        association == "Writer" ? ((IQueryable<Writer>)rows).Where(writer => !writer.IsRetired) : rows;

    protected override Novel NewEntity() => new() { Pages = 100 };

    protected override Task OnSavingAsync(Novel entity, bool isNew)
    {
        if (entity.Title == "Untitled")
        {
            ModelState.AddModelError(nameof(Novel.Title), "Think of a title.");
        }

        entity.Blurb ??= isNew ? "new" : "changed";
        return Task.CompletedTask;
    }
}

/// <summary>Every action.</summary>
public class MemoController : ScaffoldController<Memo>
{
    public override async Task<IActionResult> Index()
    {
        var view = (ViewResult)await base.Index();
        ViewData["Texts"] = string.Join('+', ((ScaffoldList)view.Model!).Rows.Cast<Memo>().Select(memo => memo.Text));
        return view;
    }

    public override async Task<IActionResult> Show(string? id) => await FindAsync(id) is { } memo ? Content($"Memo {memo.Text}") : NotFound();

    public override Task<IActionResult> Create() => base.Create();

    public override Task<IActionResult> Save()
    {
        Db.Add(new Visit { Action = ControllerContext.ActionDescriptor.ActionName });
        return base.Save();
    }

    public override Task<IActionResult> Edit(string? id) => base.Edit(id);

    public override async Task<IActionResult> Update(string? id)
    {
        if (await FindAsync(id) is { Text: "sealed" })
        {
            ModelState.AddModelError("", "It is sealed.");
        }

        Db.Add(new Visit { Action = ControllerContext.ActionDescriptor.ActionName });
        return await base.Update(id);
    }

    public override Task<IActionResult> ConfirmDelete(string? id) => base.ConfirmDelete(id);

    public override Task<IActionResult> Delete(string? id)
    {
        Db.Add(new Visit { Action = ControllerContext.ActionDescriptor.ActionName });
        return base.Delete(id);
    }
}

public class OwnController(PressDb db) : Controller
{
    [HttpPost]
    public async Task<string> Rename(int id) =>
        await this.TryUpdateEntityAsync(await db.Topics.SingleAsync(topic => topic.Id == id), "topic") ? $"{await db.SaveChangesAsync()}" : "refused";
}
