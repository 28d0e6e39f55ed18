using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace FieldEncoding.Values;

/// <summary>Everything that one member's code puts in each of its variables, in whatever order it runs.</summary>
internal sealed class Locals
{
    private readonly Dictionary<ISymbol, List<IOperation>> _assigned = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _unknown = new(SymbolEqualityComparer.Default);

    public Locals(IOperation body)
    {
        foreach (var operation in body.Descendants())
        {
            switch (operation)
            {
                case IVariableDeclaratorOperation { Symbol.IsRef: false, Parent: IVariableDeclarationOperation } declarator:
                    Add(declarator.Symbol, declarator.GetVariableInitializer()?.Value);
                    break;
                case ILocalReferenceOperation { Parent: ICompoundAssignmentOperation compound } local when compound.Target == local:
                    Add(local.Local, compound);
                    break;
                case ILocalReferenceOperation { Parent: IAssignmentOperation assignment } local when assignment.Target == local:
                    Add(local.Local, assignment.Value);
                    break;
                case ILocalReferenceOperation local when IsWrittenElsewhere(local):
                    _unknown.Add(local.Local);
                    break;
                case IVariableDeclaratorOperation declarator:
                    _unknown.Add(declarator.Symbol);
                    break;
                case IPatternOperation pattern when Declared(pattern) is { } symbol:
                    _unknown.Add(symbol);
                    break;
            }
        }
    }

    /// <summary>The values assigned, with <c>+=</c> as the assignment itself. Null if the variable gets one in another way.</summary>
    public List<IOperation>? ValuesOf(ILocalSymbol local) =>
        !_unknown.Contains(local) && _assigned.TryGetValue(local, out var values) ? values : null;

    private static ISymbol? Declared(IPatternOperation pattern) =>
        (pattern as IDeclarationPatternOperation)?.DeclaredSymbol
        ?? (pattern as IRecursivePatternOperation)?.DeclaredSymbol
        ?? (pattern as IListPatternOperation)?.DeclaredSymbol;

    private static bool IsWrittenElsewhere(ILocalReferenceOperation local)
    {
        IOperation target = local;
        while (target.Parent is ITupleOperation tuple)
        {
            target = tuple;
        }

        return local.IsDeclaration
            || local.Parent is IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out }
            || local.Syntax.Parent is Microsoft.CodeAnalysis.CSharp.Syntax.RefExpressionSyntax
            || (target.Parent is IDeconstructionAssignmentOperation deconstruction && deconstruction.Target == target);
    }

    private void Add(ISymbol local, IOperation? value)
    {
        if (!_assigned.TryGetValue(local, out var values))
        {
            _assigned[local] = values = [];
        }

        if (value is not null)
        {
            values.Add(value);
        }
    }
}
