using Fields.Mvc;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

/// <summary>
/// List, show, create, edit and delete pages for an entity: <c>public class BookController : ScaffoldController&lt;Book&gt;;</c>.
/// An <see cref="IScaffoldDescription{TEntity}"/> describes the entity, and what a controller overrides adds to that.
/// A view of the same name in the controller's own folder replaces the default one.
/// </summary>
/// <typeparam name="TEntity">An entity of a context given to <c>AddEntityFrameworkCore</c>.</typeparam>
[AutoValidateAntiforgeryToken]
public abstract partial class ScaffoldController<TEntity> : Controller, IScaffoldController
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

    int IScaffoldController.PageSize => PageSize;

    IReadOnlyList<string>? IScaffoldController.Columns => Columns;

    IReadOnlyList<string> IScaffoldController.ReadOnlyProperties => ReadOnlyProperties;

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

    private ScaffoldActions Actions => new(this, Page);

    /// <summary>Shows a page of rows. The query string's <c>page</c>, <c>sort</c>, <c>order</c> and <c>q</c> choose which.</summary>
    [AcceptVerbs("GET", "HEAD")]
    public virtual Task<IActionResult> Index() => Actions.ListAsync();

    /// <summary>Shows one row.</summary>
    /// <param name="id">The row's key, as in its URL.</param>
    [AcceptVerbs("GET", "HEAD")]
    public virtual Task<IActionResult> Show(string? id) => Actions.ShowAsync(id);

    /// <summary>Shows the form for a new row. The query string can choose its associations: <c>?AuthorId=3</c>.</summary>
    [AcceptVerbs("GET", "HEAD")]
    public virtual Task<IActionResult> Create() => Actions.OpenNewAsync(NewEntity);

    /// <summary>Receives the form of <see cref="Create"/>.</summary>
    [HttpPost, ActionName("Create")]
    public virtual Task<IActionResult> Save() => Actions.CreateAsync(NewEntity);

    /// <summary>Shows the form for a stored row.</summary>
    /// <param name="id">The row's key, as in its URL.</param>
    [AcceptVerbs("GET", "HEAD")]
    public virtual Task<IActionResult> Edit(string? id) => Actions.OpenAsync(id);

    /// <summary>Receives the form of <see cref="Edit"/>.</summary>
    /// <param name="id">The row's key, as in its URL.</param>
    [HttpPost, ActionName("Edit")]
    public virtual Task<IActionResult> Update(string? id) => Actions.UpdateAsync(id, NewEntity);

    /// <summary>Asks whether to delete a row.</summary>
    /// <param name="id">The row's key, as in its URL.</param>
    [AcceptVerbs("GET", "HEAD"), ActionName("Delete")]
    public virtual Task<IActionResult> ConfirmDelete(string? id) => Actions.ConfirmDeleteAsync(id);

    /// <summary>Deletes a row.</summary>
    /// <param name="id">The row's key, as in its URL.</param>
    [HttpPost]
    public virtual Task<IActionResult> Delete(string? id) => Actions.DeleteAsync(id);

    internal Task<IActionResult> RunDescribedAction(string? id) => new ActionRequest(this, Page, Actions, id).AnswerAsync();

    internal Task<IActionResult> ExportRows() => Export.AnswerAsync(Page);

    IQueryable IScaffoldController.Scope(IQueryable rows) => Scope((IQueryable<TEntity>)rows);

    IQueryable IScaffoldController.Candidates(string association, IQueryable rows) => Candidates(association, rows);

    Task IScaffoldController.OnSavingAsync(object entity, bool isNew) => OnSavingAsync((TEntity)entity, isNew);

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

    /// <summary>Runs in the save's transaction, when a form is bound and valid. An error added to the model state shows the form again.</summary>
    /// <param name="entity">The entity, with the posted values.</param>
    /// <param name="isNew">Whether it is being created.</param>
    protected virtual Task OnSavingAsync(TEntity entity, bool isNew) => Task.CompletedTask;

    /// <summary>
    /// Loads a row with change tracking, with its includes and with what its computed properties read.
    /// Null if it is missing or out of scope, or if the user may not do the running action to it.
    /// </summary>
    /// <param name="id">The row's key, as in its URL.</param>
    protected async Task<TEntity?> FindAsync(string? id)
    {
        var (entity, _) = await Page.Rows.FindAsync(id, Page.Running);
        await Page.SelectAsync(entity);
        await Page.PrepareAsync();
        if (entity is not null)
        {
            await Entities.Needs.LoadComputedAsync(entity, Reach.InScope);
            FormState.For(HttpContext, entity).BindsInPlace = true;
        }

        return (TEntity?)entity;
    }
}
