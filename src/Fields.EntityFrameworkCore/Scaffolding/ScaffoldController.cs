using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ViewEngines;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

/// <summary>
/// List, show, create, edit and delete pages for an entity: <c>public class BookController : ScaffoldController&lt;Book&gt;;</c>.
/// A view of the same name in the controller's own folder replaces the default one.
/// </summary>
/// <typeparam name="TEntity">An entity of a context given to <c>AddEntityFrameworkCore</c>.</typeparam>
[AutoValidateAntiforgeryToken]
public abstract class ScaffoldController<TEntity> : Controller, IScaffold
    where TEntity : class
{
    /// <summary>The request's instance of the context that maps the entity.</summary>
    protected DbContext Db => Entities.ContextOf(EntityType);

    /// <summary>The rows on a page of the list. The default is 20.</summary>
    protected virtual int PageSize => 20;

    /// <summary>The properties that the list shows. The default, null, takes the first six that fit in a cell.</summary>
    protected virtual IReadOnlyList<string>? Columns => null;

    /// <summary>Properties that forms show but this request may not change. None by default.</summary>
    protected virtual IReadOnlyList<string> ReadOnlyProperties => [];

    private EntityRequest Entities => EntityRequest.For(HttpContext);

    private IEntityType EntityType => Entities.Types.Get(typeof(TEntity));

    // Everything starts here rather than in OnActionExecuting, which an override could forget to call.
    private ScaffoldPage Page
    {
        get
        {
            if (field is null)
            {
                Entities.Scaffolds.Current = this;
                // A template that reads an unloaded collection would load all of it.
                Db.ChangeTracker.LazyLoadingEnabled = false;
                Db.ChangeTracker.AutoDetectChangesEnabled = true;
                field = HttpContext.RequestServices.GetRequiredService<ScaffoldPage>();
                field.Start(this, EntityType);
            }

            return field;
        }
    }

    private EntityStore Store => new(Page.Request, EntityType, ModelState);

    private ScaffoldForm Form => new(ControllerContext, Page, Store, ReadOnlyProperties);

    /// <summary>Shows a page of rows. The query string's <c>page</c>, <c>sort</c>, <c>order</c> and <c>q</c> choose which.</summary>
    [AcceptVerbs("GET", "HEAD")]
    public virtual async Task<IActionResult> Index() =>
        ScaffoldView("Index", await new ListQuery(Page, EntityType, Columns, PageSize).RunAsync());

    /// <summary>Shows one row.</summary>
    /// <param name="id">The row's key, as in its URL.</param>
    [AcceptVerbs("GET", "HEAD")]
    public virtual async Task<IActionResult> Show(string? id)
    {
        if (await FindAsync(id) is not { } entity)
        {
            return NotFound();
        }

        await Page.LoadAssociationsAsync(entity);
        return ScaffoldView("Show", entity);
    }

    /// <summary>Shows the form for a new row. The query string can choose its associations: <c>?AuthorId=3</c>.</summary>
    [AcceptVerbs("GET", "HEAD")]
    public virtual async Task<IActionResult> Create()
    {
        if (!ScaffoldDirectory.CanCreate(GetType()))
        {
            return NotFound();
        }

        var entity = NewEntity();
        await Form.OpenNewAsync(entity);
        return ScaffoldView("Create", entity);
    }

    /// <summary>Receives the form of <see cref="Create"/>.</summary>
    [HttpPost, ActionName("Create")]
    public virtual async Task<IActionResult> Save() => ScaffoldDirectory.CanCreate(GetType())
        ? await RespondAsync(await Form.CreateAsync(NewEntity(), entity => OnCreatingAsync((TEntity)entity)), "Create")
        : NotFound();

    /// <summary>Shows the form for a stored row.</summary>
    /// <param name="id">The row's key, as in its URL.</param>
    [AcceptVerbs("GET", "HEAD")]
    public virtual async Task<IActionResult> Edit(string? id) =>
        await Form.OpenAsync(id) is TEntity entity ? ScaffoldView("Edit", entity) : NotFound();

    /// <summary>Receives the form of <see cref="Edit"/>.</summary>
    /// <param name="id">The row's key, as in its URL.</param>
    [HttpPost, ActionName("Edit")]
    public virtual async Task<IActionResult> Update(string? id) =>
        await RespondAsync(await Form.UpdateAsync(id, entity => OnSavingAsync((TEntity)entity, isNew: false)), "Edit");

    /// <summary>Asks whether to delete a row.</summary>
    /// <param name="id">The row's key, as in its URL.</param>
    [AcceptVerbs("GET", "HEAD"), ActionName("Delete")]
    public virtual async Task<IActionResult> ConfirmDelete(string? id)
    {
        if (await FindAsync(id) is not { } entity)
        {
            return NotFound();
        }

        Page.AlsoDeleted = await Dependents.CascadingAsync(Entities, entity);
        return ScaffoldView("Delete", entity);
    }

    /// <summary>Deletes a row.</summary>
    /// <param name="id">The row's key, as in its URL.</param>
    [HttpPost]
    public virtual async Task<IActionResult> Delete(string? id)
    {
        if (await FindAsync(id) is not { } entity)
        {
            return NotFound();
        }

        if (await Store.DeleteAsync(entity))
        {
            Page.Announce("fields.scaffold.deleted", "Deleted “{0}”.");
            return Redirect(Page.ListUrl);
        }

        Entities.Discard(EntityType);
        return ScaffoldView("Delete", entity, StatusCodes.Status409Conflict);
    }

    IQueryable IScaffold.Scope(IQueryable rows) => Scope((IQueryable<TEntity>)rows);

    IQueryable IScaffold.Candidates(string association, IQueryable rows) => Candidates(association, rows);

    /// <summary>
    /// Narrows the rows to those that the user may see and change. It also governs other pages' links to this entity and choices of it.
    /// For those it runs on a controller whose filters have not, so rely on <c>User</c>, <c>HttpContext</c> and constructor parameters.
    /// </summary>
    /// <param name="rows">The query to build on.</param>
    protected virtual IQueryable<TEntity> Scope(IQueryable<TEntity> rows) => rows;

    /// <summary>Narrows what this controller's forms can choose for an association, beyond the related entity's own scope.</summary>
    /// <param name="association">The navigation's name.</param>
    /// <param name="rows">The query to build on: an <see cref="IQueryable{T}"/> of the related entity.</param>
    protected virtual IQueryable Candidates(string association, IQueryable rows) => rows;

    /// <summary>The entity that a create form starts from. The scaffold of an abstract class has no create page unless it overrides this.</summary>
    protected virtual TEntity NewEntity() => (TEntity)Members.Create(typeof(TEntity));

    /// <summary>Runs when a form is bound and valid, before it is saved. An error added to the model state shows the form again.</summary>
    /// <param name="entity">The entity, with the posted values.</param>
    /// <param name="isNew">Whether it is being created.</param>
    protected virtual Task OnSavingAsync(TEntity entity, bool isNew) => Task.CompletedTask;

    /// <summary>Loads a row, with change tracking. Null if it is missing or out of scope.</summary>
    /// <param name="id">The row's key, as in its URL.</param>
    protected async Task<TEntity?> FindAsync(string? id)
    {
        var entity = await Store.FindAsync(id);
        await Page.SelectAsync(entity);
        return (TEntity?)entity;
    }

    private async Task OnCreatingAsync(TEntity entity)
    {
        await OnSavingAsync(entity, isNew: true);
        PinnedKeys.Settle(Entities, entity, ModelState);
    }

    private async Task<IActionResult> RespondAsync(FormResult result, string view)
    {
        if (!result.IsSaved)
        {
            return result.Entity is null ? StatusCode(result.Status) : ScaffoldView(view, result.Entity, result.Status);
        }

        await Page.SelectAsync(result.Entity);
        Page.Announce("fields.scaffold.saved", "Saved “{0}”.");
        return Redirect(await Store.IsVisibleAsync(Page.KeyOf(result.Entity!)) ? Page.UrlOf("Show", result.Entity!) : Page.ListUrl);
    }

    private ViewResult ScaffoldView(string name, object model, int? status = null)
    {
        var hasOwn = HttpContext.RequestServices.GetRequiredService<ICompositeViewEngine>().FindView(ControllerContext, name, isMainPage: true).Success;
        var view = View(hasOwn ? name : $"/Views/Scaffold/{name}.cshtml", model);
        view.StatusCode = status;
        return view;
    }
}
