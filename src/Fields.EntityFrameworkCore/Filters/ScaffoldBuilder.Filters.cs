using System.Linq.Expressions;
using Microsoft.AspNetCore.Http;

namespace Fields.EntityFrameworkCore;

public sealed partial class ScaffoldBuilder<TEntity>
{
    /// <summary>Adds filters to the list. A property's type decides its filter: choices, a range, words, related rows, or empty or not.</summary>
    /// <param name="properties">Stored properties and associations, or paths to them through owned objects and to-one associations.</param>
    public ScaffoldBuilder<TEntity> Filters(params Expression<Func<TEntity, object?>>[] properties)
    {
        _description.Filters.AddRange(PathsOf(properties, nameof(Filters)).Select(path => new FilterPlan(path)));
        return this;
    }

    /// <summary>Adds a filter of your own, which the user turns on and off. One that reads a hidden property is hidden with it.</summary>
    /// <param name="name">What it is called. "Running late" is <c>?RunningLate=true</c> in the URL.</param>
    /// <param name="condition">A condition that EF can translate.</param>
    public ScaffoldBuilder<TEntity> Filter(string name, Expression<Func<TEntity, bool>> condition)
    {
        ArgumentNullException.ThrowIfNull(condition);
        return Filter(name, Expression.Lambda<Func<TEntity, HttpContext, bool>>(
            condition.Body, condition.Parameters[0], Expression.Parameter(typeof(HttpContext))));
    }

    /// <inheritdoc cref="Filter(string, Expression{Func{TEntity, bool}})"/>
    /// <param name="name">What it is called.</param>
    /// <param name="condition">A condition that EF can translate, on the row and the request.</param>
    public ScaffoldBuilder<TEntity> Filter(string name, Expression<Func<TEntity, HttpContext, bool>> condition)
    {
        ArgumentNullException.ThrowIfNull(condition);
        var given = GivenName.Of(name, _description, nameof(Filter));
        return Add(_description.Filters, new(given.Id, given, condition));
    }
}
