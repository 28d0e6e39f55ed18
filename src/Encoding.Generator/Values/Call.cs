using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace FieldEncoding.Values;

/// <summary>
/// A call of a method, a constructor or an indexer. One <c>dynamic</c> argument, such as <c>ViewBag.X</c>, leaves it unbound.
/// </summary>
internal sealed class Call
{
    public const string Constructor = ".ctor";
    public const string Indexer = "this[]";

    private Call(string name, ITypeSymbol? owner, IOperation? receiver, IEnumerable<IOperation> arguments) =>
        (Name, Owner, Receiver, Arguments) = (name, owner, receiver?.Unwrapped(), [.. arguments.Select(Operations.Unwrapped)]);

    public string Name { get; }

    /// <summary>The type that declares it, or the receiver's type.</summary>
    public ITypeSymbol? Owner { get; }

    /// <summary>What stands before the dot, also for an extension method.</summary>
    public IOperation? Receiver { get; }

    /// <summary>The arguments in the order of the parameters, with those of a <c>params</c> one by one.</summary>
    public IReadOnlyList<IOperation> Arguments { get; }

    public IOperation? First => Arguments.Count > 0 ? Arguments[0] : null;

    public static Call? Of(IOperation? operation) => operation switch
    {
        IInvocationOperation { TargetMethod: { IsExtensionMethod: true } method } call =>
            new(method.Name, method.ContainingType, InOrder(call.Arguments).First(), InOrder(call.Arguments).Skip(1)),
        IInvocationOperation call => new(call.TargetMethod.Name, call.TargetMethod.ContainingType, call.Instance, InOrder(call.Arguments)),
        IDynamicInvocationOperation { Operation: IDynamicMemberReferenceOperation member } call =>
            new(member.MemberName, member.ContainingType ?? member.Instance?.Type, member.Instance, call.Arguments),
        IDynamicInvocationOperation call => new("Invoke", call.Operation.Type, call.Operation, call.Arguments),
        IObjectCreationOperation creation => new(Constructor, creation.Type, null, InOrder(creation.Arguments)),
        IDynamicObjectCreationOperation creation => new(Constructor, creation.Type, null, creation.Arguments),
        IPropertyReferenceOperation { Property.IsIndexer: true } item =>
            new(Indexer, item.Property.ContainingType, item.Instance, InOrder(item.Arguments)),
        IDynamicIndexerAccessOperation item => new(Indexer, item.Operation.Type, item.Operation, item.Arguments),
        _ => null,
    };

    /// <summary>Whether it is a member of the type, or an extension called on it.</summary>
    public bool IsOn(string type) => Owner.Is(type) || (Receiver?.Type).Is(type);

    private static IEnumerable<IOperation> InOrder(IEnumerable<IArgumentOperation> arguments) =>
        arguments.OrderBy(argument => argument.Parameter?.Ordinal).SelectMany(argument => argument.Value.Unwrapped() switch
        {
            IArrayCreationOperation { IsImplicit: true, Initializer: { } items } => items.ElementValues,
            ICollectionExpressionOperation { IsImplicit: true } items => items.Elements,
            var value => (IEnumerable<IOperation>)[value],
        });
}

internal static class Operations
{
    /// <summary>Whether the type has this name, or derives from or implements one that has.</summary>
    public static bool Is(this ITypeSymbol? type, string name)
    {
        for (var current = type; current is not null; current = current.BaseType)
        {
            if (current.Name == name)
            {
                return true;
            }
        }

        return type is not null && type.AllInterfaces.Any(other => other.Name == name);
    }

    /// <summary>The operation without the casts and awaits that leave its value as it is.</summary>
    public static IOperation Unwrapped(this IOperation operation) => operation switch
    {
        IConversionOperation { OperatorMethod: null } cast when cast.IsImplicit || cast.Type?.IsValueType != true =>
            cast.Operand.Unwrapped(),
        IConversionOperation { Operand.Type.Name: "LocalizedString" } cast => cast.Operand.Unwrapped(),
        IDelegateCreationOperation creation => creation.Target.Unwrapped(),
        IAwaitOperation awaited => awaited.Operation.Unwrapped(),
        _ => operation,
    };

    public static string? ConstantText(this IOperation? operation) =>
        operation?.ConstantValue is { HasValue: true, Value: string text } ? text : null;
}
