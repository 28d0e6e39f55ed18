namespace Fields.EntityFrameworkCore;

/// <summary>
/// Says how an entity is listed, guarded and saved. The app's descriptions are found, built and checked once, when it starts.
/// A description of a base class or an interface holds for every entity that has it.
/// </summary>
/// <typeparam name="TEntity">An entity, an owned type, or a base class or interface of some.</typeparam>
public interface IScaffoldDescription<TEntity>
    where TEntity : class
{
    /// <summary>Describes the entity.</summary>
    /// <param name="scaffold">The description so far.</param>
    void Describe(ScaffoldBuilder<TEntity> scaffold);
}
