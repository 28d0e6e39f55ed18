using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FieldEncoding.Generator;

/// <summary>Reads what one use of <c>RazorPage&lt;TModel&gt;</c> or <c>Page</c> in a project's C# asks of the generated classes.</summary>
internal static class BasePageMention
{
    /// <summary>Runs for every node, so it leaves out <c>Page()</c> and <c>model.Page</c> without binding them.</summary>
    public static bool IsCandidate(SyntaxNode node) =>
        node is GenericNameSyntax { Identifier.ValueText: "RazorPage", Arity: 1 } or IdentifierNameSyntax { Identifier.ValueText: "Page" }
        && node.Parent is not (InvocationExpressionSyntax or MemberAccessExpressionSyntax or MemberBindingExpressionSyntax);

    public static Needs Read(GeneratorSyntaxContext context, CancellationToken cancellation)
    {
        var (node, model) = (context.Node, context.SemanticModel);
        var binding = model.GetSymbolInfo(node, cancellation);
        var ifPublic = binding.CandidateSymbols.Append(binding.Symbol).Select(PublicNeed).Max();
        if (ifPublic == Needs.Nothing)
        {
            return Needs.Nothing;
        }

        // A base page must be covered, and a name that a referenced project declares too is ambiguous until it is declared here.
        // Any other mention is better left to mean the framework's class, which every project's views derive from.
        var isBasePage = (node.Parent is QualifiedNameSyntax qualified ? qualified : node).Parent is BaseTypeSyntax or UsingDirectiveSyntax;
        return (isBasePage || binding.CandidateReason == CandidateReason.Ambiguous ? Needs.Declared : Needs.Nothing)
            | (IsExposed(node, model, cancellation) ? ifPublic : Needs.Nothing);
    }

    private static Needs PublicNeed(ISymbol? symbol) => (symbol as INamedTypeSymbol)?.OriginalDefinition.ToDisplayString() switch
    {
        "Microsoft.AspNetCore.Mvc.Razor.RazorPage<TModel>" => Needs.PublicView,
        "Microsoft.AspNetCore.Mvc.RazorPages.Page" => Needs.PublicPage,
        _ => Needs.Nothing,
    };

    /// <summary>Whether the mention is part of a signature that other assemblies can see.</summary>
    private static bool IsExposed(SyntaxNode node, SemanticModel model, CancellationToken cancellation)
    {
        foreach (var ancestor in node.Ancestors())
        {
            switch (ancestor)
            {
                case StatementSyntax or ArrowExpressionClauseSyntax or EqualsValueClauseSyntax or AttributeSyntax or ArgumentListSyntax:
                    return false;

                // An alias may be used anywhere.
                case UsingDirectiveSyntax:
                    return true;
                case BaseFieldDeclarationSyntax field:
                    return field.Declaration.Variables.Any(variable => IsVisible(model.GetDeclaredSymbol(variable, cancellation)));
                case MemberDeclarationSyntax member:
                    return IsVisible(model.GetDeclaredSymbol(member, cancellation));
            }
        }

        return false;
    }

    private static bool IsVisible(ISymbol? symbol) =>
        symbol is null
        || (symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal
            && IsVisible(symbol.ContainingType));
}
