using System.Collections.Concurrent;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>The app's scaffold controllers.</summary>
internal sealed class ScaffoldDirectory(IActionDescriptorCollectionProvider actions, DescriptionCatalog catalog)
{
    private readonly ConcurrentDictionary<IEntityType, bool> _scoped = new();
    private readonly ConcurrentDictionary<(Type Entity, string Area), Scaffold[]> _nearest = new();
    private readonly Lazy<Dictionary<Type, Scaffold>> _byController = new(() => actions.ActionDescriptors.Items
        .OfType<ControllerActionDescriptor>().Where(action => Scaffold.EntityOf(action.ControllerTypeInfo) is not null)
        .GroupBy(action => action.ControllerTypeInfo.AsType()).ToDictionary(same => same.Key, same => new Scaffold([.. same])));

    private readonly Lazy<ILookup<string, ControllerActionDescriptor>> _homes = new(() => actions.ActionDescriptors.Items
        .OfType<ControllerActionDescriptor>().Where(action => action.MethodInfo.GetBaseDefinition().DeclaringType == typeof(ScaffoldHomeController))
        .ToLookup(Scaffold.AreaOf));

    public IEnumerable<Scaffold> All => _byController.Value.Values;

    public Scaffold? Of(Type controller) => _byController.Value.GetValueOrDefault(controller);

    /// <summary>The home page of an area: its own, else the one outside any area.</summary>
    public ControllerActionDescriptor? HomeOf(string area) => _homes.Value[area].Concat(_homes.Value[""]).FirstOrDefault();

    /// <summary>The scaffolds that speak for an entity in an area: the area's own, else those outside any area, else all.</summary>
    public Scaffold[] For(Type entity, string area) => _nearest.GetOrAdd((entity, area), static (key, self) => self.Find(key.Entity, key.Area), this);

    public bool AreScoped(IEntityType type) => _scoped.TryGetValue(type, out var known) ? known : _scoped[type] = type.GetRootType().GetDerivedTypesInclusive()
        .SelectMany(each => catalog.For(each.ClrType).Concat(All.Where(scaffold => scaffold.Entity == each.ClrType).Select(scaffold => scaffold.Description)))
        .Any(description => description.Scopes.Count > 0);

    private Scaffold[] Find(Type entity, string area)
    {
        var all = All.Where(scaffold => scaffold.Entity == entity).ToList();
        var nearest = all.FindAll(each => each.Area == area) is { Count: > 0 } own ? own
            : all.FindAll(each => each.Area == "") is { Count: > 0 } shared ? shared
            : all;
        return nearest.FindAll(each => each.Any.ControllerName == entity.Name || each.Any.ControllerName == entity.Name + "s") is [var named]
            ? [named]
            : [.. nearest];
    }
}
