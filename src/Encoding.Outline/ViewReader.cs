using System.Runtime.CompilerServices;
using System.Xml.Linq;
using FieldEncoding.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace FieldEncoding.Outline;

/// <summary>Reduces the class that Razor made of a view to what it writes, and the branches and loops around that.</summary>
internal sealed class ViewReader
{
    private readonly SemanticModel _model;
    private readonly ExpressionReader _expressions;
    private readonly TagReader _tags;

    /// <summary>The number of each method, local function and lambda that has been read.</summary>
    private readonly Dictionary<SyntaxNode, int> _numbers = [];
    private readonly List<XElement> _blocks = [];

    public ViewReader(SemanticModel model)
    {
        _model = model;
        _expressions = new(model, this);
        _tags = new(model, this);
    }

    /// <summary>The view's element without its steps, or null if the file is no view.</summary>
    public static XElement? Describe(SyntaxNode root, SemanticModel model)
    {
        var item = ((CompilationUnitSyntax)root).AttributeLists.SelectMany(list => list.Attributes)
            .FirstOrDefault(attribute => attribute.Name.GetLastToken().ValueText == "RazorCompiledItemAttribute");
        if (item?.ArgumentList?.Arguments is not { Count: 3 } arguments
            || root.GetLeadingTrivia()
                .Select(trivia => trivia.GetStructure()).OfType<PragmaChecksumDirectiveTriviaSyntax>().FirstOrDefault() is not { } file
            || model.GetTypeInfo(((TypeOfExpressionSyntax)arguments[0].Expression).Type).Type is not { } type)
        {
            return null;
        }

        var isPage = arguments[1].GetLastToken().ValueText.EndsWith("razor-page", StringComparison.Ordinal);
        var pageModel = isPage ? type.GetMembers("Model").OfType<IPropertySymbol>().FirstOrDefault()?.Type : null;
        var handlers = (pageModel?.GetMembers() ?? [])
            .OfType<IMethodSymbol>().Where(method => method.Name.StartsWith("On", StringComparison.Ordinal));
        return new(
            "view",
            new XAttribute("path", arguments[2].GetLastToken().ValueText),
            new XAttribute("file", file.File.Text.Trim('"')),
            Xml.Optional("page", isPage),
            Xml.Optional("covered", type.Is("IEncodingPage")),
            Xml.Policies(type),
            handlers.DefaultIfEmpty().Where(_ => isPage)
                .Select(handler => new XElement("handler", Xml.Policies(handler), Xml.Policies(pageModel))));
    }

    public static void AddMarkup(XElement steps, string text)
    {
        if (steps.LastNode is XElement { Name.LocalName: "markup" } last)
        {
            last.Add(Xml.Writable(text));
        }
        else if (text.Length > 0)
        {
            steps.Add(new XElement("markup", Xml.Writable(text)));
        }
    }

    /// <summary>Whether Razor has put markup or an expression anywhere inside.</summary>
    public static bool Writes(SyntaxNode node) => node.DescendantNodes().OfType<InvocationExpressionSyntax>()
        .Any(call => call.Expression is IdentifierNameSyntax { Identifier.ValueText: "Write" or "WriteLiteral" });

    /// <summary>The view's blocks. The first is the view itself.</summary>
    public List<XElement> Read(SyntaxNode root)
    {
        var view = root.DescendantNodes().OfType<ClassDeclarationSyntax>().First();
        _tags.ReadConstants(view);
        var methods = view.Members.OfType<MethodDeclarationSyntax>().ToList();
        NumberOf(methods.First(method => method.Identifier.ValueText == "ExecuteAsync"));

        // Markup that nothing here is seen to call is audited too.
        var others = view.DescendantNodes()
            .Where(node => node is LocalFunctionStatementSyntax or LambdaExpressionSyntax { Block: not null });
        var unread = others.Concat(methods).Where(function => !_tags.IsBody(function) && !_numbers.ContainsKey(function));
        foreach (var function in unread.Where(Writes))
        {
            NumberOf(function);
        }

        return _blocks;
    }

    /// <summary>Reads a function, once, and gives the number of its block.</summary>
    public int NumberOf(SyntaxNode function)
    {
        if (!_numbers.TryGetValue(function, out var number))
        {
            var block = new XElement("block");
            _numbers[function] = number = _blocks.Count;
            _blocks.Add(block);
            foreach (var body in function.ChildNodes().Where(child => child is BlockSyntax or ArrowExpressionClauseSyntax or ExpressionSyntax))
            {
                Add(block, body);
            }
        }

        return number;
    }

    public void AddAll(XElement steps, IReadOnlyList<StatementSyntax> statements)
    {
        for (var i = 0; i < statements.Count; i++)
        {
            if (TagReader.Begins(statements[i]))
            {
                i = _tags.Add(steps, statements, i);
            }
            else if (statements[i] is LocalDeclarationStatementSyntax { UsingKeyword.RawKind: not 0 } declaration
                && Scope(declaration) is { } scope)
            {
                steps.Add(scope);
                steps = scope;
            }
            else
            {
                Add(steps, statements[i]);
            }
        }
    }

    private void Add(XElement steps, SyntaxNode? node)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (node)
        {
            case null or LocalFunctionStatementSyntax:
                break;
            case BlockSyntax block:
                AddAll(steps, block.Statements);
                break;
            case SwitchSectionSyntax section:
                AddAll(steps, section.Statements);
                break;
            case IfStatementSyntax choice:
                _expressions.AddEffects(steps, choice.Condition);
                steps.Add(new XElement("choice", Group("arm", choice.Statement), Group("arm", choice.Else?.Statement)));
                break;
            case SwitchStatementSyntax choice:
                var hasDefault = choice.Sections.Any(section => section.Labels.Any(SyntaxKind.DefaultSwitchLabel));
                steps.Add(new XElement(
                    "switch", choice.Sections.Select(section => Group("arm", section)), hasDefault ? null : new XElement("arm")));
                break;
            case CommonForEachStatementSyntax or ForStatementSyntax or WhileStatementSyntax or DoStatementSyntax:
                var loop = Group("loop", node.ChildNodes().OfType<StatementSyntax>().Single());
                loop.Add(Xml.Optional("once", node is DoStatementSyntax));
                steps.Add(loop);
                break;
            case TryStatementSyntax attempt:
                steps.Add(new XElement("try", Group("arm", attempt.Block), attempt.Catches.Select(handler => Group("arm", handler.Block))));
                Add(steps, attempt.Finally?.Block);
                break;
            case UsingStatementSyntax use when Scope((SyntaxNode?)use.Expression ?? use.Declaration!) is { } scope:
                Add(scope, use.Statement);
                steps.Add(scope);
                break;
            case GotoStatementSyntax:
                throw new NotSupportedException("it has a goto, which the audit does not follow.");
            case ReturnStatementSyntax or BreakStatementSyntax or ContinueStatementSyntax or ThrowStatementSyntax:
                _expressions.AddEffects(steps, node);
                steps.Add(new XElement("jump", new XAttribute("to", node.GetFirstToken().ValueText)));
                break;
            case ExpressionStatementSyntax { Expression: InvocationExpressionSyntax { Expression: IdentifierNameSyntax name } call }
                when AddRazorCall(steps, name.Identifier.ValueText, call):
                break;
            case StatementSyntax when node.ChildNodes().OfType<StatementSyntax>().FirstOrDefault() is { } inner:
                Add(steps, inner);
                break;
            default:
                _expressions.AddEffects(steps, node);
                break;
        }
    }

    private XElement Group(string name, SyntaxNode? node)
    {
        var group = new XElement(name);
        Add(group, node);
        return group;
    }

    private bool AddRazorCall(XElement steps, string name, InvocationExpressionSyntax call)
    {
        var arguments = call.ArgumentList.Arguments;
        switch (name)
        {
            case "WriteLiteral" when arguments[0].Expression is LiteralExpressionSyntax literal:
                AddMarkup(steps, literal.Token.ValueText);
                return true;
            case "WriteLiteral" when RawCall.IsRazors(call):
            case "Write" when arguments.Count == 1:
                _expressions.AddWrite(steps, arguments[0].Expression);
                return true;
            case "BeginWriteAttribute":
                AddMarkup(steps, arguments[1].GetLastToken().ValueText);
                return true;
            case "WriteAttributeValue" or "AddHtmlAttributeValue":
                AddMarkup(steps, arguments[0].GetLastToken().ValueText);
                if (arguments[5].Expression.IsKind(SyntaxKind.TrueLiteralExpression))
                {
                    AddMarkup(steps, arguments[2].GetLastToken().ValueText);
                }
                else
                {
                    _expressions.AddWrite(steps, arguments[2].Expression, offset: arguments[3].GetLastToken().Value);
                }

                return true;
            case "EndWriteAttribute":
                AddMarkup(steps, OpeningOf(call).ArgumentList.Arguments[3].GetLastToken().ValueText);
                return true;
            case "DefineSection":
                steps.Add(new XElement(
                    "section", Xml.Optional("name", arguments[0].GetLastToken().ValueText),
                    new XAttribute("block", NumberOf(arguments[1].Expression))));
                return true;
            default:
                return name is "PushWriter" or "PopWriter";
        }
    }

    /// <summary>The <c>BeginWriteAttribute</c> that goes with an <c>EndWriteAttribute</c>.</summary>
    private static InvocationExpressionSyntax OpeningOf(InvocationExpressionSyntax call)
    {
        while (RawCall.NameOf(call) != "BeginWriteAttribute")
        {
            call = (InvocationExpressionSyntax)((ExpressionStatementSyntax)call.GetFirstToken().GetPreviousToken().Parent!).Expression;
        }

        return call;
    }

    /// <summary>The element for the block of a <c>WithCodec</c>, if the resource is one.</summary>
    private XElement? Scope(SyntaxNode resource)
    {
        var call = resource.DescendantNodesAndSelf()
            .OfType<InvocationExpressionSyntax>().FirstOrDefault(call => RawCall.NameOf(call) == "WithCodec");
        if (call is null || _model.GetOperation(call) is not IInvocationOperation scope)
        {
            return call is null ? null : new("scope", new XAttribute("unknown", true));
        }

        var codecs = scope.Arguments.Where(argument => argument.Parameter?.Type.SpecialType == SpecialType.System_String).ToList();
        return new(
            "scope",
            codecs.Select(codec => Xml.Optional(codec.Parameter!.Name.ToLowerInvariant(), codec.Value.ConstantText())),
            Xml.Optional("unknown", codecs.Exists(codec => codec.ArgumentKind == ArgumentKind.Explicit && !codec.Value.ConstantValue.HasValue)));
    }
}
