using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ViewEngines;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

/// <summary>What a scaffold's actions do and answer, whatever the entity's class.</summary>
internal sealed partial class ScaffoldActions(Controller controller, ScaffoldPage page)
{
    private const string Saved = "fields.scaffold.saved";
    private const string Deleted = "fields.scaffold.deleted";

    private readonly EntityRequest _request = page.Request;
    private readonly Dictionary<string, bool> _ownViews = [];

    private IServiceProvider Services => _request.Http.RequestServices;

    private Scaffold Scaffold => _request.Scaffolds.Running!;

    public async Task<IActionResult> ListAsync()
    {
        var isBuiltIn = !Scaffold.Overrides(Operation.List.Action) && !HasOwnView("Index") && !Services.GetRequiredService<AppViews>().CanDrawRows;
        return await ViewAsync("Index", await new ListQuery(page, page.Type).RunAsync(isBuiltIn));
    }

    public async Task<IActionResult> ShowAsync(string? id)
    {
        var (entity, isForbidden) = await page.Rows.FindAsync(id, Operation.Show);
        if (entity is null)
        {
            return await RefuseAsync(isForbidden);
        }

        await page.SelectAsync(entity);
        await page.LoadAssociationsAsync(entity);
        return await ViewAsync("Show", entity);
    }

    public async Task<IActionResult> OpenNewAsync(Func<object> newEntity)
    {
        if (!Scaffold.CanCreate)
        {
            return controller.NotFound();
        }

        var entity = newEntity();
        await FormFor("Create").OpenNewAsync(entity);
        return await ViewAsync("Create", entity);
    }

    public async Task<IActionResult> CreateAsync(Func<object> newEntity)
    {
        if (!Scaffold.CanCreate || await BinderAsync() is not { } binder)
        {
            return Scaffold.CanCreate ? controller.BadRequest() : controller.NotFound();
        }

        // The app's own transaction may have undone what an earlier post did, so a receipt counts only where the database agrees.
        var receipt = await ReceiptAsync();
        if (receipt.Done is { } done && await page.Rows.IsStoredAsync(done.Id))
        {
            return await SavedAsync(done);
        }

        var (result, entity) = await FormFor("Create").CreateAsync(binder, newEntity);
        return result == SaveResult.Saved ? await SavedAsync(entity!, receipt) : await ViewAsync("Create", entity!);
    }

    public async Task<IActionResult> OpenAsync(string? id) => await FormFor("Edit").OpenAsync(id) is var (result, entity) && entity is null
        ? await RefuseAsync(result == SaveResult.Forbidden)
        : await ViewAsync("Edit", entity);

    public async Task<IActionResult> UpdateAsync(string? id, Func<object> newEntity)
    {
        if (await BinderAsync() is not { } binder)
        {
            return controller.BadRequest();
        }

        var (form, receipt) = (FormFor("Edit"), await ReceiptAsync());
        var (result, entity) = await form.UpdateAsync(id, binder);
        if (result is SaveResult.Stale or SaveResult.Missing && receipt.Done is { } done)
        {
            return await SavedAsync(done);
        }

        (result, entity) = result == SaveResult.Stale ? await form.MergeAsync(id, binder) : new(result, entity);
        return result switch
        {
            SaveResult.Saved => await SavedAsync(entity!, receipt),
            SaveResult.Refused => await ViewAsync("Edit", entity!),
            SaveResult.Stale => await ViewAsync("Edit", entity!, StatusCodes.Status409Conflict),
            SaveResult.Missing when await form.KeepAsync(id, binder, Scaffold.CanCreate ? newEntity : null) is { } typed =>
                await ViewAsync("Gone", typed, StatusCodes.Status409Conflict),
            _ => await RefuseAsync(result == SaveResult.Forbidden),
        };
    }

    public async Task<IActionResult> ConfirmDeleteAsync(string? id, int? status = null)
    {
        var (entity, isForbidden) = await page.Rows.FindAsync(id, Operation.Delete);
        if (entity is null)
        {
            return await RefuseAsync(isForbidden);
        }

        await page.SelectAsync(entity);
        await (HasOwnView("Delete") ? _request.Needs.LoadComputedAsync(entity, Reach.InScope) : Task.CompletedTask);
        var removal = new Removal(_request, entity);
        (page.Dependents, page.IsSoftDelete) = (await removal.DependentsAsync(), removal.SoftDelete is not null);
        if (status is null && removal.IsPlain && removal.Blocked(page.Dependents) is { } blocked)
        {
            controller.ModelState.TryAddModelError("", blocked);
        }

        page.Stamp(entity, page.Rows.StampOf(page.KeyOf(entity)), snapshot: null);
        return await ViewAsync("Delete", entity, status);
    }

    public async Task<IActionResult> DeleteAsync(string? id)
    {
        var (pipeline, receipt) = (new SavePipeline(_request, page.Type, controller.ModelState), await ReceiptAsync());
        var result = await pipeline.RunAsync(page.Rows.KeyOf(id), async () =>
        {
            var (entity, isForbidden) = await page.Rows.FindAsync(id, Operation.Delete);
            await page.SelectAsync(entity);
            return entity is not null ? await pipeline.DeleteAsync(entity) : isForbidden ? SaveResult.Forbidden : SaveResult.Missing;
        });
        switch (result)
        {
            case SaveResult.Saved:
                receipt.Done = (id!, page.Title);
                return await LeaveAsync(Deleted, page.Title);

            case SaveResult.Missing when receipt.Done is { } done:
                return await LeaveAsync(Deleted, done.Title);

            case SaveResult.Missing when page.Rows.KeyOf(id) is not null && page.Rows.StampOf(id).Read() is not null:
                return await LeaveAsync("fields.scaffold.alreadyGone", page.Name);

            case SaveResult.Missing or SaveResult.Forbidden:
                return await RefuseAsync(result == SaveResult.Forbidden);

            case SaveResult.Stale:
                controller.ModelState.TryAddModelError("", _request.Words.Get("fields.scaffold.changedMeanwhile"));
                break;
        }

        _request.Discard(page.Type);
        return await ConfirmDeleteAsync(id, StatusCodes.Status409Conflict);
    }

    private ScaffoldForm FormFor(string view) => new(controller.ControllerContext, page, HasOwnView(view));

    private Task<EntityBinder?> BinderAsync() => EntityBinder.CreateAsync(controller.ControllerContext, controller.ControllerContext.ValueProviderFactories);

    private Task<Receipt> ReceiptAsync() => Services.GetRequiredService<Receipts>().TakeAsync(_request.Http);

    private async Task<IActionResult> RefuseAsync(bool isForbidden) => isForbidden ? await PermissionFilter.RefusalAsync(_request.Http) : controller.NotFound();

    private async Task<IActionResult> SavedAsync(object entity, Receipt receipt)
    {
        // Noted before anything that a client who has left would cancel.
        receipt.Done = (_request.SegmentOf(entity, page.Type), page.Name);
        await page.SelectAsync(entity);
        receipt.Done = (page.KeyOf(entity), page.Title);
        return await SavedAsync(receipt.Done.Value);
    }

    /// <summary>Goes to the row, if the user may still see it.</summary>
    private async Task<IActionResult> SavedAsync((string Id, string Title) done)
    {
        var (entity, _) = await page.Rows.FindAsync(done.Id, Operation.Show);
        await page.SelectAsync(entity);
        if (entity is null || page.ReturnUrl is not null || !await page.CanAsync(Operation.Show, entity))
        {
            return await LeaveAsync(Saved, entity is null ? done.Title : page.Title);
        }

        page.Announce(Saved, page.Title);
        return controller.Redirect(page.UrlOf(Operation.Show.Action, entity));
    }

    /// <summary>Goes to the first page that the user may open and that has no row.</summary>
    private async Task<IActionResult> LeaveAsync(string message, string title)
    {
        page.Announce(message, title);
        return controller.Redirect(page.ReturnUrl
            ?? (await page.CanAsync(Operation.List, row: null) ? page.ListUrl
                : await page.CanAsync(Operation.Create, row: null) ? page.CreateUrl
                : controller.Url.Content("~/")));
    }

    private bool HasOwnView(string name) => _ownViews.TryGetValue(name, out var has)
        ? has
        : _ownViews[name] = Services.GetRequiredService<ICompositeViewEngine>().FindView(controller.ControllerContext, name, isMainPage: true).Success;

    public async Task<IActionResult> ViewAsync(string name, object model, int? status = null)
    {
        // From the browser's cache, Back would show rows that are gone and messages that are past, also after signing out.
        if (_request.Http.Response.Headers.CacheControl.Count == 0)
        {
            _request.Http.Response.Headers.CacheControl = "no-cache, no-store";
        }

        await page.PrepareAsync();
        var view = controller.View(HasOwnView(name) ? name : $"/Views/Scaffold/{name}.cshtml", model);
        view.StatusCode = status;
        return view;
    }
}
