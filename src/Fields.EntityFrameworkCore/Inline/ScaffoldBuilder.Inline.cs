using System.Linq.Expressions;

namespace Fields.EntityFrameworkCore;

public sealed partial class ScaffoldBuilder<TEntity>
{
    /// <summary>
    /// Has the rows of a one-to-many association added, changed and removed in this entity's forms, and listed on its show page.
    /// Their own description and scaffold say who may do which.
    /// </summary>
    /// <typeparam name="TChild">The related entity.</typeparam>
    /// <param name="children">The navigation.</param>
    public ScaffoldBuilder<TEntity> Inline<TChild>(Expression<Func<TEntity, IEnumerable<TChild>?>> children)
        where TChild : class => Add(_description.Inlines, PathOf(children, nameof(Inline)));
}

internal sealed partial class Description
{
    /// <summary>The names of the associations whose rows are edited in the entity's form.</summary>
    public List<string> Inlines { get; } = [];
}
