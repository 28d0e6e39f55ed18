using System.Text;
using System.Xml.Linq;
using FieldEncoding.Values;
using Microsoft.CodeAnalysis;

namespace FieldEncoding.Outline;

/// <summary>The parts that several elements of the outline have. <c>OutlineParser</c>, in the audit, reads them.</summary>
internal static class Xml
{
    public static XAttribute? Optional(string name, object? value) =>
        value is null or false ? null : new(name, value is string text ? Writable(text) : value);

    /// <summary>Without halves of surrogate pairs, which XML cannot carry.</summary>
    public static string Writable(string text) => text.Any(char.IsSurrogate) ? Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)) : text;

    /// <summary>Where a node stands in the file that its author wrote, and its text.</summary>
    public static XElement Site(SyntaxNode node)
    {
        var span = node.GetLocation().GetMappedLineSpan();
        return new(
            "site",
            new XAttribute("file", span.Path),
            new XAttribute("line", span.StartLinePosition.Line + 1),
            new XAttribute("column", span.StartLinePosition.Character + 1),
            Writable(WithoutGeneratedCode(node)));
    }

    public static XElement Value(Outcome outcome) => new(
        "value",
        new XAttribute("carrier", outcome.Carrier),
        new XAttribute("pattern", Writable(outcome.Pattern)),
        Optional("member", outcome.Pattern.Contains(Piece.Data) ? CodeReader.MemberOf(outcome.Source) : null),
        outcome.Source is { } source && (outcome.Carrier is Carrier.Raw or Carrier.Localized || outcome.Pattern.Any(IsEncoded))
            ? Site(source.Syntax)
            : null);

    /// <summary>The attributes of this library's that a symbol has, its own before those that it inherits.</summary>
    public static IEnumerable<XElement> Policies(ISymbol? symbol)
    {
        for (; symbol is not null; symbol = (symbol as INamedTypeSymbol)?.BaseType ?? (ISymbol?)(symbol as IMethodSymbol)?.OverriddenMethod)
        {
            // Razor puts the attributes of _ViewImports before the view's own, and of these the last counts.
            var strings = symbol.GetAttributes().Where(attribute => attribute.AttributeClass?.Name == "ScriptStringsAttribute").ToList();
            foreach (var attribute in symbol.GetAttributes().Where(IsPolicy).Except(strings.Take(strings.Count - 1)))
            {
                var names = attribute.AttributeConstructor?.Parameters.Select(parameter => parameter.Name) ?? [];
                yield return new(
                    "policy",
                    attribute.NamedArguments.Select(pair => (pair.Key, pair.Value))
                        .Concat(names.Zip(attribute.ConstructorArguments, (name, value) => (Key: name, Value: value)))
                        .Where(pair => pair.Value.Kind != TypedConstantKind.Array)
                        .GroupBy(pair => pair.Key.ToLowerInvariant(), pair => pair.Value.Value)
                        .Select(values => Optional(values.Key, values.First())));
            }
        }
    }

    private static bool IsPolicy(AttributeData attribute) =>
        attribute.AttributeClass is { } type
        && (type.ContainingAssembly?.Name == "FieldEncoding.AspNetCore" || type.Name == "ProducesAttribute");

    private static bool IsEncoded(char piece) => piece is >= Piece.Json and <= Piece.StyleEscaped;

    /// <summary>An expression that holds a template goes on in Razor's code, which its author would not know.</summary>
    private static string WithoutGeneratedCode(SyntaxNode node)
    {
        var text = node.ToString();
        return text.IndexOf("#line", StringComparison.Ordinal) is > 0 and var end && node.ContainsDirectives
            ? text.Remove(end).TrimEnd() + "…"
            : text;
    }
}
