using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Routing;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

/// <summary>Which scaffolds and descriptions speak for each entity in the current request.</summary>
internal sealed class RequestScaffolds(HttpContext http)
{
    private readonly ScaffoldDirectory _directory = http.RequestServices.GetRequiredService<ScaffoldDirectory>();
    private readonly Dictionary<Scaffold, IScaffoldController> _instances = [];

    public DescriptionCatalog Catalog { get; } = http.RequestServices.GetRequiredService<DescriptionCatalog>();

    public ActionDescriptor? Action { get; set; } = http.GetEndpoint()?.Metadata.GetMetadata<ActionDescriptor>();

    /// <summary>The scaffold whose action the request is for, if it is for one.</summary>
    public Scaffold? Running => Action is ControllerActionDescriptor action ? _directory.Of(action.ControllerTypeInfo) : null;

    /// <summary>The running scaffold's controller, once it has started a page.</summary>
    public IScaffoldController? Current { get; set; }

    /// <summary>The entity on a create form. Its key may be set although no such row exists.</summary>
    public object? Unsaved { get; set; }

    /// <summary>The new rows in its inline lists, or in those of a stored row.</summary>
    public HashSet<object> UnsavedChildren { get; } = new(ReferenceEqualityComparer.Instance);

    public string Area => Scaffold.AreaOf(Action);

    public bool IsUnsaved(object row) => row == Unsaved || UnsavedChildren.Contains(row);

    /// <summary>Whether any description or scaffold of a class's hierarchy has a scope, in any area.</summary>
    public bool AreScoped(IEntityType type) => _directory.AreScoped(type);

    /// <summary>The scaffolds of exactly this class. Where several have an equal claim, each guards its rows.</summary>
    public Scaffold[] Of(IEntityType type) =>
        Running is { } running && running.Entity == type.ClrType ? [running] : _directory.For(type.ClrType, Area);

    /// <summary>The scaffold that serves a type's pages: its own, else that of its closest base that has one.</summary>
    public Scaffold? Serving(IEntityType? type) => type is null ? null : Of(type) is [var first, ..] ? first : Serving(type.BaseType);

    /// <summary>The descriptions that hold for a row of a class on this page. The running controller's overrides come last.</summary>
    public Description[] Describing(Type type) =>
        Running is { } running && running.Entity.IsAssignableFrom(type) ? [.. Catalog.For(type), running.Description] : Catalog.For(type);

    public IScaffoldController InstanceOf(Scaffold scaffold)
    {
        if (Current?.GetType() == scaffold.Controller)
        {
            return Current;
        }

        if (!_instances.TryGetValue(scaffold, out var instance))
        {
            var factory = http.RequestServices.GetRequiredService<IControllerFactory>();
            var context = new ControllerContext(new ActionContext(http, http.GetRouteData(), scaffold.Any));
            _instances[scaffold] = instance = (IScaffoldController)factory.CreateController(context);
            http.Response.OnCompleted(() => factory.ReleaseControllerAsync(context, instance).AsTask());
        }

        return instance;
    }
}
