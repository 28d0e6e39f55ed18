namespace Fields.EntityFrameworkCore;

/// <summary>Where an entity's list is in the menu.</summary>
internal sealed record MenuPlace(GivenName? Group = null, int Order = 0, bool IsLeftOut = false);

public sealed partial class ScaffoldBuilder<TEntity>
{
    /// <summary>Places the list in the menu and on the home page. By default it is in no group.</summary>
    /// <param name="group">The heading that it is under, or null.</param>
    /// <param name="order">Lists are in this order, then by name. A group is where its first list would be.</param>
    public ScaffoldBuilder<TEntity> Menu(string? group, int order = 0)
    {
        _description.Menu = new(group is null ? null : GivenName.Of(group, _description, nameof(Menu)), order);
        return this;
    }

    /// <summary>Leaves the list out of the menu and the home page. That guards nothing.</summary>
    public ScaffoldBuilder<TEntity> NotInMenu()
    {
        _description.Menu = new(IsLeftOut: true);
        return this;
    }
}
