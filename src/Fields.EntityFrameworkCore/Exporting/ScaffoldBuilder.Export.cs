using System.Linq.Expressions;

namespace Fields.EntityFrameworkCore;

public sealed partial class ScaffoldBuilder<TEntity>
{
    /// <summary>Lets those who may open the list download it as CSV. <see cref="ScaffoldOperation.Export"/> can be required besides.</summary>
    /// <param name="columns">Properties, or paths through owned objects and to-one associations. With none, the list's columns.</param>
    public ScaffoldBuilder<TEntity> Export(params Expression<Func<TEntity, object?>>[] columns)
    {
        _description.Export = PathsOf(columns, nameof(Export));
        return Add(_description.Routes, new(EntityFrameworkCore.Export.Operation, nameof(ScaffoldController<>.ExportRows)));
    }
}
