using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Fields.EntityFrameworkCore;

[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads of Action differ in their required delegate, and share their one option.")]
public sealed partial class ScaffoldBuilder<TEntity>
{
    /// <summary>
    /// Adds an action for one row, the ticked rows or all that match. Each row is locked, changed, validated and saved with the save hooks.
    /// </summary>
    /// <param name="name">What its button says. "Mark as paid" is <c>/Order/MarkAsPaid</c>.</param>
    /// <param name="change">Changes one row. It runs in the transaction, which may yet be undone or retried.</param>
    /// <param name="options">Who may run it, on which rows, and how.</param>
    public ScaffoldBuilder<TEntity> Action(string name, Action<TEntity> change, ScaffoldActionOptions<TEntity>? options = null) =>
        AddAction(name, null, Blocking(name, change, (row, _, _) => change(row)), options);

    /// <inheritdoc cref="Action(string, Action{TEntity}, ScaffoldActionOptions{TEntity})"/>
    public ScaffoldBuilder<TEntity> Action(string name, Action<TEntity, ScaffoldChange> change, ScaffoldActionOptions<TEntity>? options = null) =>
        AddAction(name, null, Blocking(name, change, (row, _, context) => change(row, context)), options);

    /// <inheritdoc cref="Action(string, Action{TEntity}, ScaffoldActionOptions{TEntity})"/>
    public ScaffoldBuilder<TEntity> Action(string name, Func<TEntity, ScaffoldChange, Task> change, ScaffoldActionOptions<TEntity>? options = null)
    {
        ArgumentNullException.ThrowIfNull(change);
        return AddAction(name, null, (row, _, context) => change((TEntity)row, context), options);
    }

    /// <summary>Adds an action that first asks for a model, which <c>f:all</c> draws and validates.</summary>
    /// <typeparam name="TInput">The model. Each row gets the same instance.</typeparam>
    /// <inheritdoc cref="Action(string, Action{TEntity}, ScaffoldActionOptions{TEntity})"/>
    public ScaffoldBuilder<TEntity> Action<TInput>(string name, Action<TEntity, TInput> change, ScaffoldActionOptions<TEntity>? options = null)
        where TInput : class => AddAction(name, typeof(TInput), Blocking(name, change, (row, input, _) => change(row, (TInput)input!)), options);

    /// <inheritdoc cref="Action{TInput}(string, Action{TEntity, TInput}, ScaffoldActionOptions{TEntity})"/>
    public ScaffoldBuilder<TEntity> Action<TInput>(
        string name, Action<TEntity, TInput, ScaffoldChange> change, ScaffoldActionOptions<TEntity>? options = null)
        where TInput : class =>
        AddAction(name, typeof(TInput), Blocking(name, change, (row, input, context) => change(row, (TInput)input!, context)), options);

    /// <inheritdoc cref="Action{TInput}(string, Action{TEntity, TInput}, ScaffoldActionOptions{TEntity})"/>
    public ScaffoldBuilder<TEntity> Action<TInput>(
        string name, Func<TEntity, TInput, ScaffoldChange, Task> change, ScaffoldActionOptions<TEntity>? options = null)
        where TInput : class
    {
        ArgumentNullException.ThrowIfNull(change);
        return AddAction(name, typeof(TInput), (row, input, context) => change((TEntity)row, (TInput)input!, context), options);
    }

    /// <summary>Lets those who may delete a row delete the ticked rows, or all that match. It always asks first.</summary>
    /// <param name="options">Its policy is needed besides those for deleting.</param>
    public ScaffoldBuilder<TEntity> BulkDelete(ScaffoldActionOptions<TEntity>? options = null) => AddAction("BulkDelete", null, null, options);

    private Func<object, object?, ScaffoldChange, Task> Blocking(string name, Delegate change, Action<TEntity, object?, ScaffoldChange> run)
    {
        ArgumentNullException.ThrowIfNull(change);
        if (change.Method.IsDefined(typeof(AsyncStateMachineAttribute)))
        {
            throw ActionMistake(name, "which is async void, so the row would be saved before it ends. Take the ScaffoldChange as its last parameter");
        }

        return (row, input, context) =>
        {
            run((TEntity)row, input, context);
            return Task.CompletedTask;
        };
    }

    private ScaffoldBuilder<TEntity> AddAction(
        string name, Type? input, Func<object, object?, ScaffoldChange, Task>? run, ScaffoldActionOptions<TEntity>? options)
    {
        options ??= new();
        var given = GivenName.Of(name, _description, nameof(Action));
        var isTaken = Operation.Named(given.Id).Kind != ScaffoldOperation.Custom || given.Id.Equals(nameof(Export), StringComparison.OrdinalIgnoreCase)
            || _description.Actions.Exists(other => other.Name.Id.Equals(given.Id, StringComparison.OrdinalIgnoreCase));
        if (isTaken || options.Limit < 1)
        {
            throw ActionMistake(name, isTaken ? "and the scaffold already has an action of that name" : "with a limit of less than one row");
        }

        var operation = run is null
            ? new Operation(given.Id, ScaffoldOperation.Delete) { Policy = options.Policy, Basis = Operation.Delete }
            : new Operation(given.Id, ScaffoldOperation.Custom) { Policy = options.Policy, Basis = options.Policy is null ? Operation.Edit : null };
        _description.Routes.Add(new(operation, nameof(ScaffoldController<>.RunDescribedAction), TakesPosts: true));
        return Add(_description.Actions, new(given, operation, input, run)
        {
            When = options.When is { } when ? row => when((TEntity)row) : null,
            Asks = options.Confirm || input is not null || run is null,
            IsAllOrNothing = options.AllOrNothing,
            Limit = options.Limit,
        });
    }

    private InvalidOperationException ActionMistake(string name, string why) =>
        new($"{_description.Source.Name} gives Action of {typeof(TEntity).Name} '{name}', {why}.");
}
