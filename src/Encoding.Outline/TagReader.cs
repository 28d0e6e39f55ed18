using System.Xml.Linq;
using FieldEncoding.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FieldEncoding.Outline;

/// <summary>Reads the run of statements that Razor makes of an element with tag helpers.</summary>
internal sealed class TagReader(SemanticModel model, ViewReader view)
{
    private const string ComponentPrefix = "__Generated__";

    /// <summary>The arguments that each attribute without an expression is made of, by the name of its field.</summary>
    private readonly Dictionary<string, SeparatedSyntaxList<ArgumentSyntax>> _constants = [];
    private readonly HashSet<SyntaxNode> _bodies = [];

    public static bool Begins(StatementSyntax statement) => IsScope(CallOf(statement), "Begin");

    public bool IsBody(SyntaxNode function) => _bodies.Contains(function);

    public void ReadConstants(ClassDeclarationSyntax type)
    {
        foreach (var field in type.Members.OfType<FieldDeclarationSyntax>().SelectMany(field => field.Declaration.Variables))
        {
            if (field.Initializer?.Value is ObjectCreationExpressionSyntax { ArgumentList: { } list })
            {
                _constants[field.Identifier.ValueText] = list.Arguments;
            }
        }
    }

    /// <summary>Adds the element that begins at <paramref name="start"/>, and returns the index of its last statement.</summary>
    public int Add(XElement steps, IReadOnlyList<StatementSyntax> statements, int start)
    {
        var begin = CallOf(statements[start])!.ArgumentList.Arguments;
        var body = new XElement("body");
        var tag =
            new XElement("tag", Xml.Optional("name", Text(begin[0])), Xml.Optional("closed", Text(begin[1]) == "StartTagAndEndTag"), body);
        steps.Add(tag);
        _bodies.Add(begin[3].Expression);
        view.AddAll(body, ((LambdaExpressionSyntax)begin[3].Expression).Block!.Statements);

        // The steps of a string attribute, which Razor writes before it says the name.
        XElement? unnamed = null;
        var i = start;
        while (CallOf(statements[++i]) is var call && !IsScope(call, "End"))
        {
            var arguments = call?.ArgumentList.Arguments ?? default;
            switch (call is null ? null : RawCall.NameOf(call))
            {
                case "CreateTagHelper":
                    tag.Add(Helper(model.GetTypeInfo(call!).Type!));
                    break;
                case "AddHtmlAttribute" or "AddTagHelperAttribute" when arguments.Count == 1
                    && _constants.TryGetValue(Text(arguments[0]), out var constant):
                    var value = constant.Count < 3
                        ? ""
                        : constant[1].DescendantNodes().OfType<LiteralExpressionSyntax>().First().Token.ValueText;
                    tag.Add(Attribute(new("attribute", new XElement("markup", Xml.Writable(value))), constant[0], constant.Last()));
                    break;
                case "BeginAddHtmlAttributeValues":
                    tag.Add(Attribute(Parts(statements, ref i, "EndAddHtmlAttributeValues"), arguments[1], arguments[3]));
                    break;
                case "BeginWriteTagHelperAttribute":
                    unnamed = Parts(statements, ref i, "EndWriteTagHelperAttribute");
                    break;
                case "AddHtmlAttribute" or "AddTagHelperAttribute" when unnamed is not null:
                    unnamed.Add(Xml.Optional("bound", RawCall.NameOf(call!) == "AddTagHelperAttribute"));
                    tag.Add(Attribute(unnamed, arguments[0], arguments[2]));
                    unnamed = null;
                    break;
            }
        }

        return i;
    }

    private static InvocationExpressionSyntax? CallOf(StatementSyntax statement) =>
        (statement as ExpressionStatementSyntax)?.Expression is { } expression
            ? ((expression as AssignmentExpressionSyntax)?.Right ?? expression) as InvocationExpressionSyntax
            : null;

    private static bool IsScope(InvocationExpressionSyntax? call, string method) =>
        call?.Expression is MemberAccessExpressionSyntax { Expression: IdentifierNameSyntax owner } member
        && owner.Identifier.ValueText == "__tagHelperScopeManager"
        && member.Name.Identifier.ValueText == method;

    /// <summary>A string's value, or the name of a field or of an enum's member.</summary>
    private static string Text(ArgumentSyntax argument) => argument.GetLastToken().ValueText;

    private static XElement Attribute(XElement steps, ArgumentSyntax name, ArgumentSyntax style)
    {
        steps.Add(Xml.Optional("name", Text(name)), Xml.Optional("quote", Text(style) == "SingleQuotes" ? "'" : "\""));
        return steps;
    }

    private static XElement Helper(ITypeSymbol type) => new(
        "helper",
        Lineage(type).Select(other => new XElement("is", other.OriginalDefinition.ToDisplayString())),
        Xml.Optional("forwards", type.Is("IForwardsAttributes")),
        Xml.Optional(
            "component",
            type.Name.StartsWith(ComponentPrefix, StringComparison.Ordinal)
                ? CodeReader.Without(type.Name.Substring(ComponentPrefix.Length), "ViewComponentTagHelper")
                : null),
        Xml.Policies(type));

    private static IEnumerable<ITypeSymbol> Lineage(ITypeSymbol? type) =>
        type is null or { Name: "TagHelper" } ? [] : Lineage(type.BaseType).Prepend(type);

    private XElement Parts(IReadOnlyList<StatementSyntax> statements, ref int index, string end)
    {
        List<StatementSyntax> parts = [];
        while (CallOf(statements[++index]) is not { } call || RawCall.NameOf(call) != end)
        {
            parts.Add(statements[index]);
        }

        var attribute = new XElement("attribute");
        view.AddAll(attribute, parts);
        return attribute;
    }
}
