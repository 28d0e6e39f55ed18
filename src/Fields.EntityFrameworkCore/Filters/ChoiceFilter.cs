using System.Globalization;
using System.Linq.Expressions;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Filters by an enum, a boolean or allowed values: <c>?Status=Paid&amp;Status=Shipped</c> lets either through.</summary>
internal static class ChoiceFilter
{
    private static readonly System.Reflection.MethodInfo HasFlag = typeof(Enum).GetMethod(nameof(Enum.HasFlag))!;

    public static bool Takes(PropertyPlan property, IProperty column) => !column.IsPrimitiveCollection && (property.Metadata.IsFlagsEnum
        ? column.GetTypeMapping().Converter?.ProviderClrType != typeof(string)
        : property.ValueType.IsEnum || property.ValueType == typeof(bool) || Allowed(property).Count > 0);

    public static RowTest? Read(FilterForm form, PropertyPlan property, IProperty column)
    {
        var values = Allowed(property) is [_, ..] allowed ? allowed
            : property.ValueType == typeof(bool) ? [true, false]
            : [.. Enum.GetValues(property.ValueType).Cast<object>().Distinct()];
        var ticked = form.Choose("", values.ConvertAll(value => (NameOf(value), property.TextOf(value)))).ConvertAll(position => values[position]);
        return ticked.Count == 0 ? null : owner => Conditions.Any([.. ticked.Select(value => Holds(owner, property, column, value))]);
    }

    private static List<object> Allowed(PropertyPlan property) =>
        [.. (property.Constraints.InList ?? []).OfType<object>().Where(value => value is not "" && property.ValueType.IsInstanceOfType(value))];

    private static string NameOf(object value) => value is bool flag ? (flag ? "true" : "false") : Convert.ToString(value, CultureInfo.InvariantCulture)!;

    private static Expression Holds(Expression owner, PropertyPlan property, IProperty column, object value) =>
        property.Metadata.IsFlagsEnum && !Members.IsUnset(value)
            ? Expression.Call(
                Conditions.Column(owner, column, property.ValueType), HasFlag, Expression.Convert(Conditions.Parameter(value, property.ValueType), typeof(Enum)))
            : Conditions.HasValues(owner, [column], [value]);
}
