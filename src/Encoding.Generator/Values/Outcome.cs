using Microsoft.CodeAnalysis;

namespace FieldEncoding.Values;

/// <summary>One of the values that an expression can have.</summary>
/// <param name="carrier">What kind of object it is.</param>
/// <param name="pattern">Its text, with a <see cref="Piece"/> for each part that is not known.</param>
/// <param name="source">The call, the member or the raw output that gave it.</param>
internal sealed class Outcome(Carrier carrier, string pattern, IOperation? source = null)
{
    public Outcome(Carrier carrier, char piece, IOperation? source = null)
        : this(carrier, piece.ToString(), source)
    {
    }

    public Carrier Carrier => carrier;

    public string Pattern => pattern;

    public IOperation? Source => source;

    public bool IsConstant => !pattern.Any(Piece.Is);

    /// <summary>All that a value's type says about it.</summary>
    public static Outcome OfType(ITypeSymbol? type, IOperation? source = null)
    {
        type = type is INamedTypeSymbol { Name: "Nullable" or "Task" or "ValueTask", Arity: 1 } outer ? outer.TypeArguments[0] : type;
        return type switch
        {
            { SpecialType: SpecialType.System_Boolean } => new(Carrier.Boolean, Piece.Word, source),
            { SpecialType: >= SpecialType.System_SByte and <= SpecialType.System_Double } => new(Carrier.Number, Piece.Number, source),
            { TypeKind: TypeKind.Enum } => new(Carrier.Object, Piece.Word, source),
            { Name: "Guid" or "DateTime" or "DateTimeOffset" or "DateOnly" or "TimeOnly" or "TimeSpan", ContainingNamespace.Name: "System" } =>
                new(Carrier.Object, Piece.Word, source),
            { Name: "EncodedValue" } => new(Carrier.Encoded, Piece.Data, source),
            { Name: "LocalizedHtmlString" } => new(Carrier.Localized, Piece.Authored, source),
            _ when type.Is("IHtmlContent") => new(Carrier.Markup, Piece.Markup, source),
            null or { TypeKind: TypeKind.Dynamic or TypeKind.TypeParameter or TypeKind.Error }
                or { SpecialType: SpecialType.System_String or SpecialType.System_Object or SpecialType.System_Char }
                or { Name: "LocalizedString" or "StringValues" or "PathString" or "QueryString" or "HostString" or "StringBuilder" } =>
                new(Carrier.Text, Piece.Data, source),
            _ => new(Carrier.Object, Piece.Data, source),
        };
    }
}
