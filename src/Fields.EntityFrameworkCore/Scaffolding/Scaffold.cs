using System.Collections.Concurrent;
using System.Reflection;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace Fields.EntityFrameworkCore;

/// <summary>The members of a scaffold controller that describe its entity, whatever that is.</summary>
internal interface IScaffoldController
{
    int PageSize { get; }

    IReadOnlyList<string>? Columns { get; }

    IReadOnlyList<string> ReadOnlyProperties { get; }

    IQueryable Scope(IQueryable rows);

    IQueryable Candidates(string association, IQueryable rows);

    Task OnSavingAsync(object entity, bool isNew);
}

/// <summary>One scaffold controller: its actions by operation, and what its overrides add to the entity's description.</summary>
internal sealed class Scaffold
{
    private readonly ConcurrentDictionary<string, bool> _overridden = new();

    public Scaffold(IReadOnlyList<ControllerActionDescriptor> actions)
    {
        Any = actions[0];
        Entity = EntityOf(Controller)!;
        Actions = actions.ToLookup(Operation.Of);
        Description = Describe();
    }

    /// <summary>One of its actions, for what they all share.</summary>
    public ControllerActionDescriptor Any { get; }

    public Type Controller => Any.ControllerTypeInfo;

    public Type Entity { get; }

    public string Area => AreaOf(Any);

    public ILookup<Operation, ControllerActionDescriptor> Actions { get; }

    public Description Description { get; }

    /// <summary>False for the scaffold of an abstract class, unless it says what to create.</summary>
    public bool CanCreate => !Entity.IsAbstract || Overrides("NewEntity");

    public static Type? EntityOf(Type? controller)
    {
        while (controller is not null && !(controller.IsGenericType && controller.GetGenericTypeDefinition() == typeof(ScaffoldController<>)))
        {
            controller = controller.BaseType;
        }

        return controller?.GenericTypeArguments[0];
    }

    public static string AreaOf(ActionDescriptor? action) =>
        action is not null && action.RouteValues.TryGetValue("area", out var area) ? area ?? "" : "";

    public bool Overrides(string member) => _overridden.GetOrAdd(
        member,
        static (member, controller) => controller.GetMember(member, BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Any(found => found.Module != typeof(Scaffold).Module),
        Controller);

    /// <summary>Whether an action's method is the app's own. An override with <c>[NonAction]</c> only takes the action away.</summary>
    public bool OverridesAction(string method) => Overrides(method) && Actions.SelectMany(actions => actions).Any(action => action.MethodInfo.Name == method);

    // Only an override costs another page an instance of this controller.
    private Description Describe()
    {
        var description = new Description(Entity, Controller);
        IScaffoldController Instance(EntityRequest request) => request.Scaffolds.InstanceOf(this);
        description.Columns = Overrides(nameof(IScaffoldController.Columns)) ? request => Instance(request).Columns : null;
        description.PageSize = Overrides(nameof(IScaffoldController.PageSize)) ? request => Instance(request).PageSize : null;
        description.ReadOnly = Overrides(nameof(IScaffoldController.ReadOnlyProperties)) ? request => Instance(request).ReadOnlyProperties : null;
        if (Overrides(nameof(IScaffoldController.Scope)))
        {
            description.Scopes.Add((request, rows) => Instance(request).Scope(rows));
        }

        if (Overrides(nameof(IScaffoldController.Candidates)))
        {
            description.Candidates.Add((null, (request, association, rows) => Instance(request).Candidates(association, rows)));
        }

        if (Overrides(nameof(IScaffoldController.OnSavingAsync)))
        {
            description.BeforeSave.Add((entity, change) => Instance(change.Request).OnSavingAsync(entity, change.IsNew));
        }

        return description;
    }
}
