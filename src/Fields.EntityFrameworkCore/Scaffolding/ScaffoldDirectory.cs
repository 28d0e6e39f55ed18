using System.Reflection;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Infrastructure;

namespace Fields.EntityFrameworkCore;

/// <summary>The app's scaffold controllers, by the entity that each serves.</summary>
internal sealed class ScaffoldDirectory(IActionDescriptorCollectionProvider actions)
{
    private readonly Lazy<ILookup<Type?, ControllerActionDescriptor>> _controllers = new(() => actions.ActionDescriptors.Items
        .OfType<ControllerActionDescriptor>().DistinctBy(action => action.ControllerTypeInfo).ToLookup(action => EntityOf(action.ControllerTypeInfo)));

    public static Type? EntityOf(Type? controller)
    {
        while (controller is not null && !(controller.IsGenericType && controller.GetGenericTypeDefinition() == typeof(ScaffoldController<>)))
        {
            controller = controller.BaseType;
        }

        return controller?.GenericTypeArguments[0];
    }

    /// <summary>False for the scaffold of an abstract class, unless it says itself what to create.</summary>
    public static bool CanCreate(Type controller) => !EntityOf(controller)!.IsAbstract
        || controller.GetMember(nameof(ScaffoldController<>.Create)).Concat(controller.GetMember("NewEntity", BindingFlags.Instance | BindingFlags.NonPublic))
            .Any(method => method.Module != typeof(ScaffoldDirectory).Module);

    public static string AreaOf(ActionDescriptor? action) => action is not null && action.RouteValues.TryGetValue("area", out var area) ? area ?? "" : "";

    /// <summary>The scaffolds that speak for an entity in an area: the area's own, else those outside any area, else all.</summary>
    public IReadOnlyList<ControllerActionDescriptor> For(Type entity, string area)
    {
        var all = _controllers.Value[entity].ToList();
        var nearest = all.FindAll(each => AreaOf(each) == area) is { Count: > 0 } own ? own
            : all.FindAll(each => AreaOf(each) == "") is { Count: > 0 } shared ? shared
            : all;
        return nearest.FindAll(each => each.ControllerName == entity.Name || each.ControllerName == entity.Name + "s") is [var named] ? [named] : nearest;
    }
}
