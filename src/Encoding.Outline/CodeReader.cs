using System.Xml.Linq;
using FieldEncoding.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace FieldEncoding.Outline;

/// <summary>Finds, in any C#, what bears on a view: raw output, helpers' attributes, encoded members, and who renders which view.</summary>
internal sealed class CodeReader(SemanticModel model)
{
    /// <summary>A name for a property, a field or a key of the view data, which is the same where it is set and where it is read.</summary>
    public static string? MemberOf(IOperation? operation) => operation switch
    {
        IDynamicMemberReferenceOperation { Instance: IPropertyReferenceOperation { Property.Name: "ViewBag" } } member =>
            $"ViewData.{member.MemberName}",
        _ when Call.Of(operation) is { Name: Call.Indexer } item =>
            item.IsOn("ViewDataDictionary") && item.First.ConstantText() is { } key ? $"ViewData.{key}" : null,
        IMemberReferenceOperation { Member: { ContainingType.IsAnonymousType: false } member } =>
            member.OriginalDefinition.ToDisplayString(),
        _ => null,
    };

    public IEnumerable<XElement> Read(SyntaxNode root)
    {
        foreach (var node in root.DescendantNodes())
        {
            if (RawCall.Find(node, model, default) is { } raw)
            {
                yield return new("raw", Xml.Optional("edit", raw.Edit), Xml.Site(node));
            }

            var found = node switch
            {
                AnonymousObjectMemberDeclaratorSyntax member => InAnonymousObject(member),
                AssignmentExpressionSyntax assignment => InAssignment(assignment),
                InvocationExpressionSyntax call => InCall(call),
                InitializerExpressionSyntax { Expressions.Count: 2, Parent: InitializerExpressionSyntax } pair => InDictionary(pair),
                _ => [],
            };
            foreach (var element in found.OfType<XElement>())
            {
                yield return element;
            }
        }
    }

    private static XElement? Attribute(string? name, IOperation? value) =>
        name is null || value is null || OutcomeFinder.Of(value) is var outcomes && outcomes.TrueForAll(outcome => outcome.IsConstant)
            ? null
            : new("attribute", Xml.Optional("name", name), Xml.Site(value.Syntax), outcomes.Select(Xml.Value));

    /// <summary>Whether an object or a dictionary is given to a helper as HTML attributes, at once or by way of a variable.</summary>
    private static bool IsHtmlAttributes(IOperation? value)
    {
        switch (value?.Parent)
        {
            case IConversionOperation or IConditionalOperation or ICoalesceOperation:
                return IsHtmlAttributes(value.Parent);
            case IArgumentOperation argument:
                return argument.Parameter?.Name == "htmlAttributes";
            case ISimpleAssignmentOperation { Target: IPropertyReferenceOperation member }:
                return member.Property.Name == "htmlAttributes";

            // Unbound, it has no parameters. Helpers take their attributes last.
            case IDynamicInvocationOperation call:
                return Call.Of(call)!.IsOn("IHtmlHelper") && call.Arguments.Last() == value;
            case IVariableInitializerOperation { Parent: IVariableDeclaratorOperation variable }:
                var scope = variable.Parent?.Parent?.Parent;
                return scope.Descendants().OfType<ILocalReferenceOperation>()
                    .Any(use => SymbolEqualityComparer.Default.Equals(use.Local, variable.Symbol) && IsHtmlAttributes(use));
            default:
                return false;
        }
    }

    private static bool IsAttributeList(Call call) =>
        call.IsOn("TagHelperAttributeList") || call.IsOn("AttributeDictionary")
            || (call.Name == "MergeAttribute" && call.IsOn("TagBuilder"));

    private XElement?[] InAnonymousObject(AnonymousObjectMemberDeclaratorSyntax member) =>
        member.Expression is not LiteralExpressionSyntax && IsHtmlAttributes(model.GetOperation(member.Parent!))
            ? [Attribute(model.GetDeclaredSymbol(member)?.Name.Replace('_', '-'), model.GetOperation(member.Expression))]
            : [];

    private XElement?[] InDictionary(InitializerExpressionSyntax pair) =>
        IsHtmlAttributes(model.GetOperation(pair.Parent!.Parent!))
            ? [Attribute(model.GetOperation(pair.Expressions[0]).ConstantText(), model.GetOperation(pair.Expressions[1]))]
            : [];

    private XElement?[] InAssignment(AssignmentExpressionSyntax assignment)
    {
        if (assignment.Left is ElementAccessExpressionSyntax or ImplicitElementAccessSyntax
            && model.GetOperation(assignment) is IAssignmentOperation set && Call.Of(set.Target) is { } item
            && (IsAttributeList(item)
                || (set.Parent is IObjectOrCollectionInitializerOperation { Parent: { } created } && IsHtmlAttributes(created))))
        {
            return [Attribute(item.First.ConstantText(), set.Value)];
        }

        if (assignment.Left is MemberAccessExpressionSyntax { Name.Identifier.ValueText: "TagName" }
            && model.GetOperation(assignment) is IAssignmentOperation rename
            && rename.Target is IPropertyReferenceOperation { Instance.Type.Name: "TagHelperOutput" })
        {
            var helper = model.GetEnclosingSymbol(assignment.SpanStart)?.ContainingType.ToDisplayString();
            return
            [
                .. OutcomeFinder.Of(rename.Value).Where(tag => tag.IsConstant)
                    .Select(tag => new XElement("rename", Xml.Optional("helper", helper), Xml.Optional("tag", tag.Pattern))),
            ];
        }

        return [];
    }

    private XElement?[] InCall(InvocationExpressionSyntax node)
    {
        var (name, count) = (RawCall.NameOf(node) ?? "", node.ArgumentList.Arguments.Count);
        return name switch
        {
            "Add" or "SetAttribute" or "MergeAttribute" when count >= 2 && Call.Of(model.GetOperation(node)) is { } call
                && IsAttributeList(call) =>
                [Attribute(call.First.ConstantText(), call.Arguments[1])],
            "View" or "PartialView" when Call.Of(model.GetOperation(node)) is { } call
                && (call.IsOn("Controller") || call.IsOn("ViewComponent")) =>
                [.. Renders(node, call)],
            "GetContent" when model.GetEnclosingSymbol(node.SpanStart)?.ContainingType is { } helper && helper.Is("ITagHelper") =>
                [new("readsBody", new XAttribute("helper", helper.ToDisplayString()))],
            "AddFieldEncoding" when count > 0 => [new("configured", Xml.Site(node))],
            _ when Encoders.MayEncodeForPlace(name) => [.. EncodedMembers(node)],
            _ => [],
        };
    }

    /// <summary>The members that are given this encoder's result, as a string that no longer shows it.</summary>
    private IEnumerable<XElement> EncodedMembers(InvocationExpressionSyntax node)
    {
        if (model.GetOperation(node) is not { } operation || Call.Of(operation) is not { } call
            || Encoders.ResultOf(call) is not (>= Piece.Json and var piece)
            || node.Ancestors().OfType<MemberDeclarationSyntax>().FirstOrDefault() is not { } member)
        {
            yield break;
        }

        List<string?> members =
        [
            .. member.DescendantNodes().OfType<AssignmentExpressionSyntax>()
                .Select(assignment => model.GetOperation(assignment))
                .OfType<IAssignmentOperation>()
                .Where(assignment => assignment.Target is not ILocalReferenceOperation
                    && OutcomeFinder.SourcesOf(assignment.Value).Any(source => source.Syntax == node))
                .Select(assignment => MemberOf(assignment.Target)),
            node.Parent?.Parent is PropertyDeclarationSyntax property ? model.GetDeclaredSymbol(property)?.ToDisplayString() : null,
        ];
        foreach (var name in members.OfType<string>())
        {
            yield return new("encoded", Xml.Optional("member", name), Xml.Value(new(Carrier.Text, piece, operation)));
        }
    }

    private IEnumerable<XElement> Renders(InvocationExpressionSyntax node, Call call)
    {
        if (node.Ancestors().OfType<MethodDeclarationSyntax>().FirstOrDefault() is not { } declaration
            || model.GetDeclaredSymbol(declaration) is not { } action)
        {
            return [];
        }

        var (owner, isComponent) = (action.ContainingType, call.IsOn("ViewComponent"));
        var usual = isComponent ? "Default" : Argument(action, "ActionNameAttribute") ?? Without(action.Name, "Async");
        var named = (model.GetOperation(node) as IInvocationOperation)?.Arguments.FirstOrDefault(
            argument => argument.Parameter?.Name == "viewName");
        var contentType = declaration.DescendantNodes().OfType<AssignmentExpressionSyntax>()
            .Where(assignment => assignment.Left.GetLastToken().ValueText == "ContentType")
            .Select(assignment => model.GetConstantValue(assignment.Right).Value as string)
            .FirstOrDefault();
        return (named is null ? [usual] : OutcomeFinder.Of(named.Value).Where(view => view.IsConstant).Select(view => view.Pattern))
            .Select(view => new XElement(
                "renders",
                Xml.Optional(isComponent ? "component" : "controller", Without(owner.Name, isComponent ? "ViewComponent" : "Controller")),
                Xml.Optional("area", Argument(owner, "AreaAttribute")),
                Xml.Optional("view", view.Length == 0 ? usual : view),
                Xml.Optional("partial", call.Name == "PartialView"),
                Xml.Optional("contentType", contentType),
                isComponent ? null : Xml.Policies(action).Concat(Xml.Policies(owner))));
    }

    private static string? Argument(ISymbol? symbol, string attribute) => symbol is null ? null
        : symbol.GetAttributes().FirstOrDefault(data => data.AttributeClass?.Name == attribute)
            ?.ConstructorArguments.FirstOrDefault().Value as string
            ?? Argument((symbol as INamedTypeSymbol)?.BaseType, attribute);

    public static string Without(string name, string suffix) =>
        name.EndsWith(suffix, StringComparison.Ordinal) ? name.Remove(name.Length - suffix.Length) : name;
}
