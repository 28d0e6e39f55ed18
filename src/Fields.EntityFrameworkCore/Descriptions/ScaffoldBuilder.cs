using System.Globalization;
using System.Linq.Expressions;
using Microsoft.AspNetCore.Http;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore;

/// <summary>Collects what an <see cref="IScaffoldDescription{TEntity}"/> says. Each method returns the same builder.</summary>
/// <typeparam name="TEntity">The class that is described.</typeparam>
public sealed partial class ScaffoldBuilder<TEntity>
    where TEntity : class
{
    private readonly Description _description;

    internal ScaffoldBuilder(Description description) => _description = description;

    /// <summary>What a row is called in titles, links and choices. The associations that it reads are loaded for it.</summary>
    /// <param name="label">A property, or text made of several.</param>
    public ScaffoldBuilder<TEntity> Label(Expression<Func<TEntity, object?>> label)
    {
        ArgumentNullException.ThrowIfNull(label);
        var text = label.Compile();
        _description.Label = (row => Convert.ToString(text((TEntity)row), CultureInfo.CurrentCulture), MemberPaths.ReadBy(label), label);
        return this;
    }

    /// <summary>The list's columns. Its rows then hold only these, their keys and their label.</summary>
    /// <param name="columns">Properties, or paths through owned objects and to-one associations.</param>
    public ScaffoldBuilder<TEntity> Columns(params Expression<Func<TEntity, object?>>[] columns)
    {
        var paths = PathsOf(columns, nameof(Columns));
        _description.Columns = _ => paths;
        return this;
    }

    /// <summary>The rows on a page of the list. The default is 20.</summary>
    /// <param name="rows">At least 1.</param>
    public ScaffoldBuilder<TEntity> PageSize(int rows)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(rows, 1);
        _description.PageSize = _ => rows;
        return this;
    }

    /// <summary>The list's order until the user chooses one. A later call breaks the ties of an earlier one.</summary>
    /// <param name="column">A stored property, or a path to one.</param>
    public ScaffoldBuilder<TEntity> OrderBy(Expression<Func<TEntity, object?>> column) =>
        Add(_description.Order, (PathOf(column, nameof(OrderBy)), false));

    /// <summary>As <see cref="OrderBy"/>, from high to low.</summary>
    /// <param name="column">A stored property, or a path to one.</param>
    public ScaffoldBuilder<TEntity> OrderByDescending(Expression<Func<TEntity, object?>> column) =>
        Add(_description.Order, (PathOf(column, nameof(OrderByDescending)), true));

    /// <summary>What the list's search looks in, in place of its columns. With none, the list has no search.</summary>
    /// <param name="columns">Texts, whole numbers and to-one associations, or paths to them.</param>
    public ScaffoldBuilder<TEntity> Search(params Expression<Func<TEntity, object?>>[] columns)
    {
        (_description.Search, _description.OwnSearch) = (PathsOf(columns, nameof(Search)), null);
        return this;
    }

    /// <summary>Replaces the list's search, for instance with one that an index serves. It must not read what a user may not see.</summary>
    /// <param name="search">Narrows the rows to those that match a text, which is never blank. It also gets the request's context.</param>
    public ScaffoldBuilder<TEntity> SearchWith(Func<IQueryable<TEntity>, string, DbContext, IQueryable<TEntity>> search)
    {
        ArgumentNullException.ThrowIfNull(search);
        (_description.Search, _description.OwnSearch) = ([], (rows, text, db) => search((IQueryable<TEntity>)rows, text, db).Only(rows.ElementType));
        return this;
    }

    /// <summary>Loads an association with each row, whole, for computed properties, views, hooks and resource handlers.</summary>
    /// <param name="association">A navigation or a path of them: <c>order => order.Lines.Select(line => line.Product)</c>.</param>
    public ScaffoldBuilder<TEntity> Include(Expression<Func<TEntity, object?>> association) =>
        Add(_description.Includes, PathOf(association, nameof(Include)));

    /// <summary>The rows that exist for a request, on every page. A save that would leave the row outside is refused.</summary>
    /// <param name="condition">A condition that EF can translate, on the row and the request.</param>
    public ScaffoldBuilder<TEntity> Scope(Expression<Func<TEntity, HttpContext, bool>> condition)
    {
        ArgumentNullException.ThrowIfNull(condition);
        return Add(_description.Scopes, (request, rows) => Description.Where(rows, condition, request));
    }

    /// <summary>Narrows what a form can choose for an association, beyond the related entity's scope.</summary>
    /// <typeparam name="TRelated">The related entity.</typeparam>
    /// <param name="association">The navigation.</param>
    /// <param name="condition">A condition that EF can translate, on the related row and the request.</param>
    public ScaffoldBuilder<TEntity> Candidates<TRelated>(
        Expression<Func<TEntity, TRelated?>> association, Expression<Func<TRelated, HttpContext, bool>> condition)
        where TRelated : class => AddCandidates(association, condition);

    /// <inheritdoc cref="Candidates{TRelated}(Expression{Func{TEntity, TRelated}}, Expression{Func{TRelated, HttpContext, bool}})"/>
    public ScaffoldBuilder<TEntity> Candidates<TRelated>(
        Expression<Func<TEntity, IEnumerable<TRelated>?>> association, Expression<Func<TRelated, HttpContext, bool>> condition)
        where TRelated : class => AddCandidates(association, condition);

    /// <summary>Lets only those who meet a policy do some operations. It holds also under <c>[AllowAnonymous]</c>.</summary>
    /// <param name="operations">What the policy guards.</param>
    /// <param name="policy">The name of an authorization policy.</param>
    public ScaffoldBuilder<TEntity> Require(ScaffoldOperation operations, string policy)
    {
        ArgumentException.ThrowIfNullOrEmpty(policy);
        return Add(_description.Requirements, new(operations, policy, IsForRow: false));
    }

    /// <summary>As <see cref="Require"/>, with the row as the policy's resource: the stored row, or a new one as it would be saved.</summary>
    /// <param name="operations">What the policy guards. It cannot guard a list, which <see cref="Scope"/> narrows.</param>
    /// <param name="policy">The name of an authorization policy.</param>
    public ScaffoldBuilder<TEntity> RequireForRow(ScaffoldOperation operations, string policy)
    {
        ArgumentException.ThrowIfNullOrEmpty(policy);
        return Add(_description.Requirements, new(operations, policy, IsForRow: true));
    }

    /// <summary>Leaves a property out of every page, post, search, sort and conflict.</summary>
    /// <param name="property">One of the class's own properties.</param>
    /// <param name="unless">The policy of those who may see it. With none, nobody may.</param>
    public ScaffoldBuilder<TEntity> Hide(Expression<Func<TEntity, object?>> property, string? unless = null) =>
        Add(_description.Properties, new(PathOf(property, nameof(Hide)), Hides: true, unless));

    /// <summary>Shows a property in forms, and ignores what is posted for it.</summary>
    /// <param name="property">One of the class's own properties.</param>
    /// <param name="unless">The policy of those who may change it. With none, nobody may.</param>
    public ScaffoldBuilder<TEntity> ReadOnly(Expression<Func<TEntity, object?>> property, string? unless = null) =>
        Add(_description.Properties, new(PathOf(property, nameof(ReadOnly)), Hides: false, unless));

    /// <summary>Sets up a new row, before its form is drawn and again before its post is bound.</summary>
    /// <param name="initialize">Gets the row and the request.</param>
    public ScaffoldBuilder<TEntity> Initialize(Action<TEntity, HttpContext> initialize)
    {
        ArgumentNullException.ThrowIfNull(initialize);
        return Add(_description.Initializers, (row, request) => initialize((TEntity)row, request.Http));
    }

    /// <summary>Runs in the save's transaction, when the row is bound and valid.</summary>
    /// <param name="hook">May change rows, or refuse. It runs again if the save is retried.</param>
    public ScaffoldBuilder<TEntity> BeforeSave(Func<TEntity, ScaffoldChange, Task> hook) => Add(_description.BeforeSave, Untyped(hook));

    /// <inheritdoc cref="BeforeSave(Func{TEntity, ScaffoldChange, Task})"/>
    public ScaffoldBuilder<TEntity> BeforeSave(Action<TEntity, ScaffoldChange> hook) => BeforeSave(Awaitable(hook));

    /// <summary>Runs in the save's transaction, when the row is written and has its key. What it changes is saved too.</summary>
    /// <param name="hook">May change rows, or refuse. It runs again if the save is retried.</param>
    public ScaffoldBuilder<TEntity> AfterSave(Func<TEntity, ScaffoldChange, Task> hook) => Add(_description.AfterSave, Untyped(hook));

    /// <inheritdoc cref="AfterSave(Func{TEntity, ScaffoldChange, Task})"/>
    public ScaffoldBuilder<TEntity> AfterSave(Action<TEntity, ScaffoldChange> hook) => AfterSave(Awaitable(hook));

    /// <summary>Runs in the delete's transaction, before the row goes.</summary>
    /// <param name="hook">May change rows, or refuse. It runs again if the delete is retried.</param>
    public ScaffoldBuilder<TEntity> BeforeDelete(Func<TEntity, ScaffoldChange, Task> hook) => Add(_description.BeforeDelete, Untyped(hook));

    /// <inheritdoc cref="BeforeDelete(Func{TEntity, ScaffoldChange, Task})"/>
    public ScaffoldBuilder<TEntity> BeforeDelete(Action<TEntity, ScaffoldChange> hook) => BeforeDelete(Awaitable(hook));

    /// <summary>Runs in the delete's transaction, after the row has gone. What it changes is saved too.</summary>
    /// <param name="hook">May change rows, or refuse. It runs again if the delete is retried.</param>
    public ScaffoldBuilder<TEntity> AfterDelete(Func<TEntity, ScaffoldChange, Task> hook) => Add(_description.AfterDelete, Untyped(hook));

    /// <inheritdoc cref="AfterDelete(Func{TEntity, ScaffoldChange, Task})"/>
    public ScaffoldBuilder<TEntity> AfterDelete(Action<TEntity, ScaffoldChange> hook) => AfterDelete(Awaitable(hook));

    /// <summary>Marks a row in place of deleting it. A scope or a query filter should then hide such rows.</summary>
    /// <param name="mark">Runs between the two delete hooks.</param>
    public ScaffoldBuilder<TEntity> SoftDelete(Action<TEntity, ScaffoldChange> mark)
    {
        _description.SoftDelete = Untyped(Awaitable(mark));
        return this;
    }

    private static Hook Untyped(Func<TEntity, ScaffoldChange, Task> hook)
    {
        ArgumentNullException.ThrowIfNull(hook);
        return (row, change) => hook((TEntity)row, change);
    }

    private static Func<TEntity, ScaffoldChange, Task> Awaitable(Action<TEntity, ScaffoldChange> hook)
    {
        ArgumentNullException.ThrowIfNull(hook);
        return (row, change) =>
        {
            hook(row, change);
            return Task.CompletedTask;
        };
    }

    private ScaffoldBuilder<TEntity> AddCandidates(LambdaExpression association, LambdaExpression condition)
    {
        ArgumentNullException.ThrowIfNull(condition);
        var name = PathOf(association, nameof(Candidates));
        return Add(_description.Candidates, (name, (request, _, rows) => Description.Where(rows, condition, request)));
    }

    private ScaffoldBuilder<TEntity> Add<T>(List<T> list, T item)
    {
        list.Add(item);
        return this;
    }

    private string[] PathsOf(LambdaExpression[] members, string method)
    {
        ArgumentNullException.ThrowIfNull(members);
        return [.. members.Select(member => PathOf(member, method))];
    }

    private string PathOf(LambdaExpression member, string method)
    {
        ArgumentNullException.ThrowIfNull(member);
        return MemberPaths.Of(member) ?? throw new InvalidOperationException(
            $"{_description.Source.Name} gives {method} of {typeof(TEntity).Name} '{member}', which is not a property or a path of properties."
            + (MemberPaths.ReadBy(member) is [var nearest, ..] ? $" The nearest is '{nearest}'." : ""));
    }
}
