using System.Linq.Expressions;
using System.Reflection;

namespace Fields.EntityFrameworkCore;

/// <summary>Reads a description's lambdas as paths such as <c>Customer.Name</c>.</summary>
internal static class MemberPaths
{
    /// <summary>Null unless the lambda is a chain of properties, in which <c>Select</c> steps into a collection.</summary>
    public static string? Of(LambdaExpression lambda) => Of(lambda.Body, lambda.Parameters[0]) is { Length: > 0 } path ? path : null;

    /// <summary>Each longest chain of properties that a lambda reads. An empty one means that it hands the row itself to other code.</summary>
    public static List<string> ReadBy(LambdaExpression lambda)
    {
        var reader = new Reader(lambda.Parameters[0]);
        reader.Visit(lambda.Body);
        return [.. reader.Paths.Distinct()];
    }

    private static string? Of(Expression? node, ParameterExpression row) => node switch
    {
        ParameterExpression => node == row ? "" : null,
        UnaryExpression { NodeType: ExpressionType.Convert } cast => Of(cast.Operand, row),
        MemberExpression { Member: PropertyInfo property } read => Of(read.Expression, row) is { } start ? Offer.Join(start, property.Name) : null,
        MethodCallExpression { Method.Name: nameof(Enumerable.Select), Arguments: [var items, LambdaExpression each] } =>
            Of(items, row) is { } start && Of(each) is { } rest ? Offer.Join(start, rest) : null,
        _ => null,
    };

    private sealed class Reader(ParameterExpression row) : ExpressionVisitor
    {
        public List<string> Paths { get; } = [];

        public override Expression? Visit(Expression? node)
        {
            if (Of(node, row) is not { } path)
            {
                return base.Visit(node);
            }

            Paths.Add(path);
            return node;
        }
    }
}
