using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace Fields.EntityFrameworkCore;

/// <summary>Something that a user does with a scaffold, by the action name in its URL. A form and its post have the same one.</summary>
internal sealed record Operation(string Action, ScaffoldOperation Kind)
{
    public static readonly Operation List = new("Index", ScaffoldOperation.List);
    public static readonly Operation Show = new("Show", ScaffoldOperation.Show);
    public static readonly Operation Create = new("Create", ScaffoldOperation.Create);
    public static readonly Operation Edit = new("Edit", ScaffoldOperation.Edit);
    public static readonly Operation Delete = new("Delete", ScaffoldOperation.Delete);

    private static readonly Operation[] BuiltIn = [List, Show, Create, Edit, Delete];
    private static readonly ConditionalWeakTable<ControllerActionDescriptor, Operation> OfActions = [];

    /// <summary>Another operation, whose guards all hold for this one too.</summary>
    public Operation? Basis { get; init; }

    /// <summary>A policy that only this operation needs.</summary>
    public string? Policy { get; init; }

    public static Operation Of(ControllerActionDescriptor action) =>
        OfActions.GetOrAdd(action, static action => AddedRoute.Of(action)?.Operation ?? Of(action.MethodInfo, action.ActionName));

    public static Operation Named(string action) =>
        Array.Find(BuiltIn, each => each.Action.Equals(action, StringComparison.OrdinalIgnoreCase))
        ?? new(action.ToUpperInvariant(), ScaffoldOperation.Custom);

    /// <summary>An override is the operation of the method that it overrides, whatever the app calls the action.</summary>
    public static Operation Of(MethodInfo method, string action) => method.GetBaseDefinition().Module != typeof(Operation).Module
        ? Named(action)
        : method.Name switch
        {
            nameof(ScaffoldController<>.Save) => Create,
            nameof(ScaffoldController<>.Update) => Edit,
            nameof(ScaffoldController<>.ConfirmDelete) => Delete,
            var name => Named(name),
        };
}
