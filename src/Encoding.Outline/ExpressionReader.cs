using System.Xml.Linq;
using FieldEncoding.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace FieldEncoding.Outline;

/// <summary>Reads what a view's expressions write: values, other views, and the view's own templates and functions.</summary>
internal sealed class ExpressionReader(SemanticModel model, ViewReader view)
{
    /// <summary>A <c>partial</c>, <c>layout</c> or <c>component</c> for each name. One with no name is not known.</summary>
    public static IEnumerable<XElement> Named(string element, IOperation? name) =>
        (name is null ? [null] : OutcomeFinder.Of(name).Select(outcome => outcome.IsConstant ? outcome.Pattern : null))
            .Distinct()
            .Select(text => new XElement(element, Xml.Optional("name", text)));

    /// <summary>Adds <c>@expression</c>, whose children are the things that it could write.</summary>
    /// <param name="steps">What it is added to.</param>
    /// <param name="expression">The expression.</param>
    /// <param name="offset">In an attribute: where Razor says that it starts, which is all that the running view is told.</param>
    public void AddWrite(XElement steps, ExpressionSyntax expression, object? offset = null)
    {
        if (OperationOf(expression) is not { } operation)
        {
            throw new NotSupportedException(
                $"the expression on line {expression.GetLocation().GetMappedLineSpan().StartLinePosition.Line + 1} has no value.");
        }

        // Razor makes a template of a code block in an attribute.
        if (offset is not null && expression is ObjectCreationExpressionSyntax && TemplateOf(operation) is { } code)
        {
            steps.Add(Invoke(code));
            return;
        }

        var outcomes = OutcomeFinder.Of(operation);
        AddEffects(steps, expression, except: [.. outcomes.Select(outcome => TemplateOf(outcome.Source))]);
        steps.Add(Write(expression, operation, outcomes.SelectMany(StepsOf), Xml.Optional("offset", offset)));
    }

    /// <summary>Adds what running the code writes, apart from its own value.</summary>
    public void AddEffects(XElement steps, SyntaxNode code, SyntaxNode?[]? except = null)
    {
        foreach (var node in code.DescendantNodesAndSelf(child => child is not LambdaExpressionSyntax { Block: not null }))
        {
            switch (node)
            {
                case AssignmentExpressionSyntax assignment when assignment.Left.GetLastToken().ValueText == "Layout"
                    && model.GetOperation(assignment) is IAssignmentOperation { Target: IPropertyReferenceOperation layout } set
                    && layout.Property.ContainingType.Is("IRazorPage"):
                    steps.Add(new XElement("layouts", Named("layout", set.Value)));
                    break;
                case InvocationExpressionSyntax call:
                    AddCall(steps, call);
                    break;

                // Given to other code, which may run it any number of times, and writes it here if it writes it at all.
                case LambdaExpressionSyntax { Block: not null } lambda when except?.Contains(lambda) != true && IsHandedOver(lambda, code)
                    && ViewReader.Writes(lambda):
                    var invoke = Invoke(lambda);
                    invoke.Add(Xml.Optional("handedOver", lambda.Parent?.Parent?.Parent is ObjectCreationExpressionSyntax));
                    steps.Add(new XElement("loop", invoke));
                    break;
            }
        }
    }

    private static bool IsHandedOver(LambdaExpressionSyntax lambda, SyntaxNode code) =>
        code is ExpressionSyntax or ExpressionStatementSyntax { Expression: not AssignmentExpressionSyntax }
        && lambda.Ancestors().TakeWhile(node => node != code.Parent).OfType<InvocationExpressionSyntax>().Any();

    /// <summary>Whether a result goes to a method, other than the ones with which Razor writes it.</summary>
    private static bool IsGivenAway(IOperation result) => result.Parent switch
    {
        IAwaitOperation or IConversionOperation => IsGivenAway(result.Parent),
        IArgumentOperation { Parent: IInvocationOperation call } =>
            call.TargetMethod.Name is not ("Write" or "WriteAttributeValue" or "AddHtmlAttributeValue"),
        var parent => parent is IInvocationOperation,
    };

    /// <summary>The lambda of a <c>new HelperResult(…)</c>.</summary>
    private static SyntaxNode? TemplateOf(IOperation? operation) =>
        Call.Of(operation) is { Name: Call.Constructor, Owner.Name: "HelperResult", First: IAnonymousFunctionOperation body }
            ? body.Syntax
            : null;

    private static XElement Write(SyntaxNode expression, IOperation operation, params object?[] content) =>
        new("write", Xml.Optional("dynamic", operation.Type?.TypeKind == TypeKind.Dynamic), Xml.Site(expression), content);

    /// <summary>Brackets and <c>!</c> have no operation of their own.</summary>
    private IOperation? OperationOf(ExpressionSyntax expression) => model.GetOperation(expression) ?? expression switch
    {
        ParenthesizedExpressionSyntax brackets => OperationOf(brackets.Expression),
        PostfixUnaryExpressionSyntax asserted => OperationOf(asserted.Operand),
        CheckedExpressionSyntax inner => OperationOf(inner.Expression),
        _ => null,
    };

    private XElement Invoke(SyntaxNode function) => new("call", new XAttribute("block", view.NumberOf(function)));

    private IEnumerable<XElement> StepsOf(Outcome outcome) => Call.Of(outcome.Source) switch
    {
        _ when outcome.Carrier != Carrier.Markup => [Xml.Value(outcome)],
        _ when TemplateOf(outcome.Source) is { } template => [Invoke(template)],
        { Name: "RenderBody" } => [new("renderBody")],
        { Name: "RenderSection" or "RenderSectionAsync" } call => Named("renderSection", call.First),
        { Name: "Partial" or "PartialAsync" } call when call.IsOn("IHtmlHelper") => Named("partial", call.First),
        { Name: "InvokeAsync" } call when call.IsOn("IViewComponentHelper") => Components(call, outcome.Source!),

        // Without a template of the app's own, these write the property escaped for HTML.
        { Name: "DisplayFor", First: IAnonymousFunctionOperation property } call when call.IsOn("IHtmlHelper") =>
            [Xml.Value(new(Carrier.Markup, Outcome.OfType(property.Symbol.ReturnType).Pattern.Replace(Piece.Data, Piece.HtmlEscaped)))],
        _ => [Xml.Value(outcome)],
    };

    private static IEnumerable<XElement> Components(Call call, IOperation operation) =>
        ((call.First as ITypeOfOperation)?.TypeOperand
            ?? (operation as IInvocationOperation)?.TargetMethod.TypeArguments.FirstOrDefault()) is { } type
            ? [new("component", new XAttribute("name", CodeReader.Without(type.Name, "ViewComponent")))]
            : Named("component", call.First);

    private void AddCall(XElement steps, InvocationExpressionSyntax node)
    {
        var name = RawCall.NameOf(node);
        var mayWrite = node.Expression is SimpleNameSyntax
            || name is "Invoke" or "Partial" or "PartialAsync" or "RenderPartial" or "RenderPartialAsync" or "Write" or "WriteLine"
                or "WriteAsync" or "WriteLineAsync";
        if (!mayWrite || model.GetOperation(node) is not { } operation || Call.Of(operation) is not { } call)
        {
            return;
        }

        if (name is "RenderPartial" or "RenderPartialAsync" && call.IsOn("IHtmlHelper"))
        {
            steps.Add(Write(node, operation, Named("partial", call.First)));
        }
        else if (name is "Partial" or "PartialAsync" && call.IsOn("IHtmlHelper"))
        {
            steps.Add(IsGivenAway(operation) ? Named("partial", call.First) : null);
        }
        else if (call is { Receiver: IPropertyReferenceOperation { Property.Name: "Output" } output, First: { } value }
            && output.Property.ContainingType.Is("RazorPageBase"))
        {
            steps.Add(Write(value.Syntax, value, new XAttribute("scriptlet", true), OutcomeFinder.Of(value).Select(Xml.Value)));
        }
        else if (RawCall.ArgumentOf(call) is { } markup && name!.StartsWith("Write", StringComparison.Ordinal))
        {
            steps.Add(Write(
                node, operation, OutcomeFinder.Of(markup).Select(outcome => Xml.Value(new(Carrier.Raw, outcome.Pattern, operation)))));
        }
        else if (FunctionsOf(node, call).Where(function => function.SyntaxTree == node.SyntaxTree).ToList() is { Count: > 0 } functions)
        {
            steps.Add(new XElement("choice", functions.Select(function => new XElement("arm", Invoke(function)))));
        }
    }

    /// <summary>The declarations of what a call runs. A template only makes content, and writes nothing until that is written.</summary>
    private IEnumerable<SyntaxNode> FunctionsOf(InvocationExpressionSyntax node, Call call)
    {
        if (call is { Name: "Invoke", Receiver: { } variable })
        {
            return OutcomeFinder.SourcesOf(variable)
                .Select(source => source.Syntax).Where(source => source is LambdaExpressionSyntax { Block: not null });
        }

        var symbol = model.GetSymbolInfo(node.Expression);
        return symbol.CandidateSymbols.Append(symbol.Symbol).OfType<IMethodSymbol>()
            .SelectMany(method => method.DeclaringSyntaxReferences)
            .Where(declaration => declaration.SyntaxTree == node.SyntaxTree)
            .Select(declaration => declaration.GetSyntax());
    }
}
