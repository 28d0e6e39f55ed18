using System.Linq.Expressions;
using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Query;

namespace Fields.EntityFrameworkCore;

/// <summary>Parts of queries. Values always become parameters, so that EF's query cache does not grow with what users send.</summary>
internal static class Conditions
{
    private static readonly MethodInfo EqualsMethod = typeof(object).GetMethod(nameof(Equals), [typeof(object), typeof(object)])!;

    /// <summary>A plain member where that will do. EF takes several times as long over <c>EF.Property</c>, and cannot select a complex property by it.</summary>
    public static Expression Column(Expression row, IPropertyBase property, Type? type = null)
    {
        type ??= property.ClrType;
        MemberInfo? member = property switch
        {
            IComplexProperty => property.PropertyInfo ?? (MemberInfo?)property.FieldInfo,
            IProperty { PropertyInfo: { GetMethod.IsPublic: true } plain } when plain.PropertyType == property.ClrType => plain,
            _ => null,
        };
        if (member?.Name == property.Name && !property.IsIndexerProperty() && member.DeclaringType!.IsAssignableFrom(row.Type))
        {
            var read = Expression.MakeMemberAccess(row, member);
            return type == read.Type ? read : Expression.Convert(read, type);
        }

        return Generics.Call(
            typeof(EF), nameof(EF.Property), [type], row.Type.IsValueType ? Expression.Convert(row, typeof(object)) : row, Expression.Constant(property.Name));
    }

    public static Type Nullable(Type type) => Generics.Of(type).Nullable;

    /// <summary>The body of a lambda, with other expressions in place of its parameters.</summary>
    public static Expression Inline(LambdaExpression lambda, params Expression[] arguments) =>
        new ReplacingExpressionVisitor(lambda.Parameters, arguments).Visit(lambda.Body);

    /// <summary>Whether a row's columns equal those of any of some others. With one column, the database runs the subquery only once.</summary>
    public static Expression IsAmong(Expression row, IReadOnlyList<IProperty> columns, IQueryable others, IReadOnlyList<IProperty> otherColumns)
    {
        if (columns is not [var only] || only.GetTypeMapping().Converter is not null)
        {
            return others.Filter(other => Match(row, columns, other, otherColumns)).Aggregate(nameof(Queryable.Any));
        }

        var type = only.ClrType == otherColumns[0].ClrType ? only.ClrType : Nullable(only.ClrType);
        var values = others.Project(other => Column(other, otherColumns[0], type));
        return Generics.Call(typeof(Queryable), nameof(Queryable.Contains), [type], values.Expression, Column(row, only, type));
    }

    /// <summary>A value as another type, by a cast in SQL.</summary>
    public static Expression Cast(Expression value, Type type) => Expression.Convert(Expression.Convert(value, typeof(object)), type);

    public static Expression Collate(Expression text, string collation) => Generics.Call(
        typeof(RelationalDbFunctionsExtensions),
        nameof(RelationalDbFunctionsExtensions.Collate),
        [text.Type],
        Expression.Constant(EF.Functions),
        text,
        Expression.Constant(collation));

    public static Expression Parameter(object? value, Type type) => Generics.Of(type).Captured(value);

    public static Expression HasValues(Expression row, IReadOnlyList<IProperty> columns, object?[] values) =>
        columns.Select((column, index) => Same(Column(row, column), Parameter(values[index], column.ClrType))).Aggregate(Expression.AndAlso);

    public static Expression HasAnyOf(Expression row, IReadOnlyList<IProperty> columns, IReadOnlyList<object?[]> keys)
    {
        if (columns is not [var only])
        {
            return Any([.. keys.Select(key => HasValues(row, columns, key))]);
        }

        var values = Array.CreateInstance(only.ClrType, keys.Count);
        for (var index = 0; index < keys.Count; index++)
        {
            values.SetValue(keys[index][0], index);
        }

        return Generics.Call(typeof(Enumerable), nameof(Enumerable.Contains), [only.ClrType], Parameter(values, values.GetType()), Column(row, only));
    }

    /// <summary>Whether <paramref name="target"/> is a row that <paramref name="owner"/> is linked to.</summary>
    public static Expression Linked(Association association, Expression owner, Expression target) => association.Navigation switch
    {
        ISkipNavigation => AnyIn(Column(owner, association.Member), association.Target, member => Match(member, association.TargetKey, target, association.TargetKey)),
        INavigation { IsCollection: true } children => Match(owner, association.OwnProperties, target, children.ForeignKey.Properties),
        _ => Match(owner, association.OwnProperties, target, association.TargetProperties),
    };

    /// <summary>Whether <paramref name="owner"/> is linked to the row with a key.</summary>
    public static Expression LinkedTo(Association association, Expression owner, object?[] key) => association.IsCollection
        ? AnyIn(Column(owner, association.Member), association.Target, member => HasValues(member, association.TargetProperties, key))
        : HasValues(owner, association.OwnProperties, key);

    /// <summary>Whether a column equals that of the only row of a query. Where there is no such row, it does not.</summary>
    public static Expression IsThatOf(Expression row, IProperty column, IQueryable only, IProperty otherColumn)
    {
        var type = Nullable(column.ClrType);
        var (own, other) = (Column(row, column, type), only.Project(each => Column(each, otherColumn, type)).Aggregate(nameof(Queryable.FirstOrDefault)));
        return column.IsNullable ? Expression.AndAlso(Expression.NotEqual(own, Expression.Constant(null, type)), Same(own, other)) : Same(own, other);
    }

    public static Expression Match(Expression left, IReadOnlyList<IProperty> leftColumns, Expression right, IReadOnlyList<IProperty> rightColumns) =>
        leftColumns.Zip(rightColumns, (one, other) => Same(Column(left, one), Column(right, other))).Aggregate(Expression.AndAlso);

    /// <summary>Joins with OR, as a balanced tree: SQLite limits the depth of an expression.</summary>
    public static Expression Any(ReadOnlySpan<Expression> conditions) => conditions switch
    {
        [] => Expression.Constant(false),
        [var only] => only,
        _ => Expression.OrElse(Any(conditions[..(conditions.Length / 2)]), Any(conditions[(conditions.Length / 2)..])),
    };

    private static MethodCallExpression AnyIn(Expression collection, IEntityType type, Func<Expression, Expression> condition)
    {
        var item = Expression.Parameter(type.ClrType, "item");
        return Generics.Call(typeof(Enumerable), nameof(Enumerable.Any), [type.ClrType], collection, Expression.Lambda(condition(item), item));
    }

    // A strongly typed id may lack ==. EF translates both alike.
    private static Expression Same(Expression left, Expression right) => left.Type.IsPrimitive && left.Type == right.Type
        ? Expression.Equal(left, right)
        : Expression.Call(EqualsMethod, Expression.Convert(left, typeof(object)), Expression.Convert(right, typeof(object)));
}
