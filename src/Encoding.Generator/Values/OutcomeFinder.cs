using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace FieldEncoding.Values;

/// <summary>
/// Finds the values that an expression can have, through conditions, variables and string building. The rest goes by its type.
/// </summary>
internal sealed class OutcomeFinder
{
    private const int MostOutcomes = 16;

    private static readonly ConditionalWeakTable<IOperation, Locals> Bodies = new();
    private static readonly Regex FormatItem = new(@"\{\{|\}\}|\{(\d{1,4})[^{}]*\}");

    /// <summary>Null while a variable's own values are being found.</summary>
    private readonly Dictionary<ISymbol, List<Outcome>?> _variables = new(SymbolEqualityComparer.Default);

    public static List<Outcome> Of(IOperation operation) => new OutcomeFinder().Find(operation);

    /// <summary>The operations that give the expression its value: itself, or what its variable is assigned.</summary>
    public static IEnumerable<IOperation> SourcesOf(IOperation operation) =>
        operation.Unwrapped() is ILocalReferenceOperation local && ValuesOf(local) is { } values
            ? values.Select(Operations.Unwrapped)
            : [operation.Unwrapped()];

    private static List<IOperation>? ValuesOf(ILocalReferenceOperation local)
    {
        IOperation body = local;
        while (body.Parent is { } parent)
        {
            body = parent;
        }

        return Bodies.GetValue(body, static body => new(body)).ValuesOf(local.Local);
    }

    private static List<Outcome> Text(string pattern, IOperation? source = null) => [new(Carrier.Text, pattern, source)];

    /// <summary>Each way to put the parts together. Past the limit, a part stands as the pieces that it could hold.</summary>
    private static List<Outcome> Join(IEnumerable<List<Outcome>> parts) => parts.Aggregate(Text(""), (sums, part) =>
    [
        .. from sum in sums
           from next in sums.Count * part.Count > MostOutcomes ? Merged(part) : part
           select new Outcome(Carrier.Text, sum.Pattern + next.Pattern, IsEncoded(sum) || next.IsConstant ? sum.Source : next.Source),
    ]);

    private static bool IsEncoded(Outcome outcome) => outcome.Pattern.Any(c => c != Piece.Data && Piece.CarriesData(c));

    private static List<Outcome> Merged(List<Outcome> outcomes) =>
        Text(new([.. outcomes.SelectMany(outcome => outcome.Pattern).Where(Piece.Is).Distinct().DefaultIfEmpty(Piece.Authored)]));

    private List<Outcome> Find(IOperation operation)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        operation = operation.Unwrapped();
        return operation switch
        {
            { ConstantValue: { HasValue: true, Value: null or string or char } constant } =>
                Text(Convert.ToString(constant.Value, CultureInfo.InvariantCulture) ?? ""),
            IFieldReferenceOperation { Field: { Name: "Empty", ContainingType.Name: "String" or "HtmlString" } } => Text(""),
            IThrowOperation => [],
            IConditionalOperation { WhenFalse: { } otherwise } choice => Either(choice.WhenTrue, otherwise),
            ICoalesceOperation choice => Either(choice.Value, choice.WhenNull),
            ISwitchExpressionOperation choice => Either([.. choice.Arms.Select(arm => arm.Value)]),
            IConditionalAccessOperation access => Find(access.WhenNotNull),
            IConditionalAccessInstanceOperation instance => Find(ReceiverOf(instance)),
            IBinaryOperation { OperatorKind: BinaryOperatorKind.Add, Type.IsReferenceType: true, OperatorMethod: null } sum =>
                Join([Find(sum.LeftOperand), Find(sum.RightOperand)]),
            IInterpolatedStringOperation text => Join(text.Parts.Select(Find)),
            IInterpolatedStringTextOperation part => Find(part.Text),
            IInterpolationOperation part => Find(part.Expression),
            ILocalReferenceOperation { Type.IsReferenceType: true } local when ValuesOf(local) is { } values => Variable(local, values),
            IPropertyReferenceOperation { Property.Name: "Value", Instance: { Type.Name: "LocalizedString" } text } => Find(text),
            IPropertyReferenceOperation { Property: { IsStatic: true, Type.SpecialType: SpecialType.System_String } property }
                when !property.ContainingType.GetMembers("ResourceManager").IsEmpty => [new(Carrier.Text, Piece.Authored)],
            _ => (Call.Of(operation) is { } call ? Result(call, operation) : null) ?? [Outcome.OfType(operation.Type, operation)],
        };
    }

    private static IOperation ReceiverOf(IConditionalAccessInstanceOperation instance)
    {
        IOperation child = instance;
        while (child.Parent is not IConditionalAccessOperation access || access.WhenNotNull != child)
        {
            child = child.Parent!;
        }

        return ((IConditionalAccessOperation)child.Parent).Operation;
    }

    private List<Outcome> Either(params IOperation[] operations) => [.. operations.SelectMany(Find)];

    private List<Outcome> Variable(ILocalReferenceOperation local, List<IOperation> values)
    {
        if (_variables.TryGetValue(local.Local, out var known))
        {
            // In s = s + x, the variable adds nothing that its other values do not.
            return known ?? Text("");
        }

        var outside = _variables.Keys.ToList();
        var isOutermost = !_variables.ContainsValue(null);
        _variables[local.Local] = null;
        var outcomes = Either([.. values.Where(value => value is not ICompoundAssignmentOperation)]);
        foreach (var appended in values.OfType<ICompoundAssignmentOperation>())
        {
            outcomes.AddRange(Join([outcomes, Find(appended.Value)]));
            outcomes = outcomes.Count > MostOutcomes ? Merged(outcomes) : outcomes;
        }

        // What was found for other variables meanwhile may lack this one's values.
        foreach (var inner in isOutermost ? _variables.Keys.Except(outside, SymbolEqualityComparer.Default).ToList() : [])
        {
            _variables.Remove(inner);
        }

        return _variables[local.Local] = outcomes.Count > MostOutcomes * MostOutcomes ? Merged(outcomes) : outcomes;
    }

    private List<Outcome>? Result(Call call, IOperation operation)
    {
        if (RawCall.ArgumentOf(call) is { } raw && operation.Type?.SpecialType != SpecialType.System_Void)
        {
            var carrier = call.IsOn("IHtmlLocalizer") ? Carrier.Localized : Carrier.Raw;
            return [.. Find(raw).Select(outcome => new Outcome(carrier, outcome.Pattern, operation))];
        }

        if (Encoders.CodecOf(call) is { } codec)
        {
            return [new(Carrier.Encoded, Piece.OfCodec(codec), operation)];
        }

        if (Encoders.ResultOf(call) is { } piece)
        {
            var isAuthors = piece == Piece.HtmlEscaped && call.First is { } text
                && !Find(text).Exists(outcome => outcome.Pattern.Any(Piece.CarriesData));
            return [new(Carrier.Text, isAuthors ? Piece.Authored : piece, operation)];
        }

        return (call.Owner?.Name, call.Name) switch
        {
            ("IJsonHelper", "Serialize") => [new(Carrier.Raw, Piece.Json, operation)],
            ("IUrlHelper", "Content") when call.First is { } path =>
                [.. Find(path).Select(outcome => new Outcome(Carrier.Text, outcome.Pattern.TrimStart('~'), outcome.Source))],
            (_, Call.Indexer or "GetString") when call.IsOn("IStringLocalizer") || call.IsOn("IHtmlLocalizer") =>
                Join([Text(Piece.Authored.ToString()), .. call.Arguments.Select(argument => Pieces(Find(argument)))]),
            ("String", "Concat") => Join(call.Arguments.Select(Find)),
            ("String", "Format") => Formatted(call),
            ("String", "Join") when call.Arguments.Count == 2 && ItemsOf(call.Arguments[1]) is { } items =>
                Join([items, Find(call.Arguments[0]), items]),
            _ when Encoders.ImitatedBy(call) is not null && call.Receiver is { } whole =>
                [.. Find(whole).Select(outcome => new Outcome(Carrier.Text, outcome.Pattern, IsEncoded(outcome) ? outcome.Source : operation))],
            ("String", "Replace") when call.Arguments.Count >= 2 && call.Receiver is { } whole =>
                Join([Find(whole), Pieces(Find(call.Arguments[1]))]),
            (_, "ToString" or "Trim" or "ToLower" or "ToLowerInvariant" or "ToUpper" or "ToUpperInvariant"
                or "ToShortDateString" or "ToLongDateString" or "ToShortTimeString" or "ToLongTimeString")
                    when call.Receiver is { } value =>
                Printed(call, value),
            (_, "Invoke") when call.Receiver is { } function => Returned(function),
            _ when operation is IDynamicInvocationOperation && ReturnTypeOf(call) is { } type => [Outcome.OfType(type, operation)],
            _ => null,
        };
    }

    /// <summary>What every method that an unbound call could mean returns.</summary>
    private static ITypeSymbol? ReturnTypeOf(Call call)
    {
        ITypeSymbol[] owners = call.Owner is { } owner ? [owner, .. owner.AllInterfaces] : [];
        var types = owners.SelectMany(type => type.GetMembers(call.Name))
            .OfType<IMethodSymbol>().Select(method => method.ReturnType).ToList();
        return types.TrueForAll(type => SymbolEqualityComparer.Default.Equals(type, types[0])) ? types.FirstOrDefault() : null;
    }

    /// <summary>Only the parts that are not known.</summary>
    private static List<Outcome> Pieces(List<Outcome> outcomes) =>
        outcomes.TrueForAll(outcome => outcome.IsConstant) ? Text("") : Merged(outcomes);

    private List<Outcome>? ItemsOf(IOperation list) => Call.Of(list) switch
    {
        { Owner.Name: "Enumerable", Name: "ToArray" or "ToList", Receiver: { } source } => ItemsOf(source),
        { Owner.Name: "Enumerable", Name: "Select", First: IAnonymousFunctionOperation { Body.Operations: { Length: 1 } body } }
            when body[0] is IReturnOperation { ReturnedValue: { } item } => Find(item),
        _ => list.Type?.AllInterfaces.Concat(list.Type is INamedTypeSymbol named ? [named] : [])
            .FirstOrDefault(type => type is { Name: "IEnumerable", Arity: 1 }) is { } items ? [Outcome.OfType(items.TypeArguments[0])] : null,
    };

    private List<Outcome> Printed(Call call, IOperation value)
    {
        // A format is copied into the result.
        var formats = call.Arguments.Where(argument => argument.Type?.SpecialType == SpecialType.System_String && call.Name == "ToString");
        return Join([[.. Find(value).Select(Print)], .. formats.Select(format => Pieces(Find(format)))]);

        Outcome Print(Outcome outcome) => outcome switch
        {
            { Carrier: Carrier.Boolean } => new(Carrier.Text, "True"),
            _ when call.Name.StartsWith("ToLower", StringComparison.Ordinal) =>
                new(Carrier.Text, outcome.Pattern.ToLowerInvariant(), outcome.Source),
            _ => outcome,
        };
    }

    private List<Outcome>? Formatted(Call call)
    {
        var arguments = call.Arguments.SkipWhile(argument => argument.Type.Is("IFormatProvider") || argument.Type is null).ToList();
        if (arguments.Count == 0)
        {
            return null;
        }

        if (arguments[0].ConstantText() is not { } format)
        {
            return Join(arguments.Select(argument => Merged(Find(argument))));
        }

        List<List<Outcome>> parts = [];
        var end = 0;
        foreach (Match item in FormatItem.Matches(format))
        {
            parts.Add(Text(format.Substring(end, item.Index - end)));
            var index = item.Groups[1].Success ? int.Parse(item.Groups[1].Value, CultureInfo.InvariantCulture) + 1 : 0;
            parts.Add(index == 0 ? Text(item.Value.Substring(1))
                : index < arguments.Count ? Find(arguments[index])
                : Text(Piece.Data.ToString()));
            end = item.Index + item.Length;
        }

        return Join([.. parts, Text(format.Substring(end))]);
    }

    /// <summary>The result of calling a variable that holds only templates: <c>item => new HelperResult(…)</c>.</summary>
    private static List<Outcome>? Returned(IOperation function)
    {
        var results = SourcesOf(function)
            .Where(source => !source.ConstantValue.HasValue)
            .Select(source => (source as IAnonymousFunctionOperation)?.Body.Operations.FirstOrDefault() as IReturnOperation)
            .Select(result => result?.ReturnedValue?.Unwrapped())
            .ToList();
        return results.Count > 0 && results.TrueForAll(result => result?.Type?.Name == "HelperResult")
            ? [.. results.Select(result => Outcome.OfType(result!.Type, result))]
            : null;
    }
}
