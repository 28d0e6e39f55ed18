using System.Xml.Linq;
using FieldEncoding.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace FieldEncoding.Outline;

/// <summary>Finds, in any C#, what bears on a view: raw output, helpers' attributes, encoded members, and who renders which view.</summary>
internal sealed class CodeReader(SemanticModel model)
{
    /// <summary>For each member with an encoder in it: the members that each of its calls' results is put in.</summary>
    private readonly Dictionary<SyntaxNode, ILookup<SyntaxNode, string>> _stores = [];

    /// <summary>A name for a member or a key of the view data, which is the same where it is set and where it is read.</summary>
    public static string? MemberOf(IOperation? operation) => operation switch
    {
        IDynamicMemberReferenceOperation { Instance: IPropertyReferenceOperation { Property.Name: "ViewBag" } } member =>
            $"ViewData.{member.MemberName}",
        _ when Call.Of(operation) is { Name: Call.Indexer } item =>
            item.First.ConstantText() is not { } key ? null
            : item.IsOn("ViewDataDictionary") ? $"ViewData.{key}"
            : item.IsOn("ITempDataDictionary") ? $"TempData.{key}"
            : null,

        // Its result is data, which has no origin, so the call itself stands as the member.
        not null when Encoders.ImitatedBy(Call.Of(operation)) is not null => $"{operation.Syntax.SyntaxTree.FilePath}{operation.Syntax.Span}",
        IInvocationOperation { TargetMethod: { DeclaringSyntaxReferences.IsEmpty: false } method } => method.OriginalDefinition.ToDisplayString(),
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
                yield return new(
                    "raw", Xml.Optional("edit", raw.Edit), Xml.Optional("value", raw.Value), Xml.Optional("member", MemberOf(raw.Argument)),
                    Xml.Optional("dynamic", raw.Argument.Type?.TypeKind == TypeKind.Dynamic), Xml.Site(node));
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
            || (Encoders.ResultOf(call) ?? Encoders.ImitatedBy(call)) is not (>= Piece.Json and var piece)
            || node.Ancestors().OfType<MemberDeclarationSyntax>().FirstOrDefault() is not { } member)
        {
            yield break;
        }

        if (!_stores.TryGetValue(member, out var stores))
        {
            _stores[member] = stores = (
                from store in member.DescendantNodes().SelectMany(StoresIn)
                where store.Member is not null && store.Value?.Type?.IsValueType != true
                from outcome in store.Value is null ? [] : OutcomeFinder.Of(store.Value)
                where outcome is { Carrier: Carrier.Text, Pattern.Length: 1, Source: not null }
                select (outcome.Source!.Syntax, store.Member)).ToLookup(store => store.Syntax, store => store.Member);
        }

        foreach (var name in stores[node].Concat(Encoders.ImitatedBy(call) is null ? [] : [MemberOf(operation)!]))
        {
            yield return new("encoded", Xml.Optional("member", name), Xml.Value(new(Carrier.Text, piece, operation)));
        }
    }

    /// <summary>The values that a node gives to members: by assigning, by returning, or through a constructor's parameter of that name.</summary>
    private IEnumerable<(string? Member, IOperation? Value)> StoresIn(SyntaxNode node) => node switch
    {
        AssignmentExpressionSyntax when model.GetOperation(node) is IAssignmentOperation set => [(MemberOf(set.Target), set.Value)],
        ArrowExpressionClauseSyntax body => [(OwnerOf(body.Expression), model.GetOperation(body.Expression))],
        ReturnStatementSyntax { Expression: { } result } => [(OwnerOf(result), model.GetOperation(result))],
        EqualsValueClauseSyntax { Parent: PropertyDeclarationSyntax property } initial =>
            [(model.GetDeclaredSymbol(property)?.ToDisplayString(), model.GetOperation(initial.Value))],
        BaseObjectCreationExpressionSyntax when model.GetOperation(node) is IObjectCreationOperation { Type: { } type } creation =>
            from argument in creation.Arguments
            from property in type.OriginalDefinition.GetMembers().OfType<IPropertySymbol>()
            where string.Equals(property.Name, argument.Parameter?.Name, StringComparison.OrdinalIgnoreCase)
            select ((string?)property.ToDisplayString(), (IOperation?)argument.Value),
        _ => [],
    };

    private string? OwnerOf(ExpressionSyntax result) =>
        model.GetEnclosingSymbol(result.SpanStart) is IMethodSymbol method ? (method.AssociatedSymbol ?? method).ToDisplayString() : null;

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
