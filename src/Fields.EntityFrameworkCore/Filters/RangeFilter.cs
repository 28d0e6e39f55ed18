using System.Globalization;
using System.Linq.Expressions;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Filters by numbers, days or times of day: <c>?Placed.from=2026-01-01&amp;Placed.to=2026-01-31</c>. Both ends count, and a day counts whole.</summary>
internal sealed class RangeFilter(DbContext db, FilterForm form, PropertyPlan property, IProperty column)
{
    private static readonly System.Reflection.MethodInfo CompareTexts = typeof(string).GetMethod(nameof(string.Compare), [typeof(string), typeof(string)])!;

    private readonly Type _type = property.ValueType;

    private string InputType => IsNumber(_type) ? "number" : _type == typeof(TimeOnly) ? "time" : "date";

    // A number that is stored as text would be compared as text.
    public static bool Takes(PropertyPlan property, IProperty column) => Ordering.CanSort(column) && property.ValueType is var type
        && (IsNumber(type)
            ? column.GetTypeMapping().Converter?.ProviderClrType != typeof(string)
            : type == typeof(DateOnly) || type == typeof(DateTime) || type == typeof(DateTimeOffset) || type == typeof(TimeOnly));

    public RowTest? Read()
    {
        var (exact, from, to) = (form.ReadOne(), form.ReadOne("from"), form.ReadOne("to"));
        if (exact is not null && (from ?? to) is not null)
        {
            form.Refuse(exact);
        }

        var low = Parse(from ?? exact);
        var high = to is null && from is null ? low : Parse(to);
        form.Inputs.Add(new(InputType, form.NameOf("from"), low is null ? "" : from ?? exact!, form.Words.Get("fields.filter.from")));
        form.Inputs.Add(new(InputType, form.NameOf("to"), high is null ? "" : to ?? exact!, form.Words.Get("fields.filter.to")));
        if ((low ?? high) is null)
        {
            return null;
        }

        form.Say(Equals(low, high) ? TextOf(low!) : low is null ? $"≤ {TextOf(high!)}" : high is null ? $"≥ {TextOf(low)}" : $"{TextOf(low)} – {TextOf(high)}");
        if (high is not null && low?.CompareTo(high) > 0)
        {
            form.Mistakes.Add(form.Words.Get("fields.filter.reversed", form.Label, TextOf(low), TextOf(high)));
        }

        return owner => new[] { low is null ? null : Compare(owner, ExpressionType.GreaterThanOrEqual, low), high is null ? null : UpTo(owner, high) }
            .OfType<Expression>().Aggregate(Expression.AndAlso);
    }

    private static bool IsNumber(Type type) => !type.IsEnum && Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.Decimal and not TypeCode.UInt64;

    private IComparable? Parse(string? text)
    {
        var culture = CultureInfo.InvariantCulture;
        var value = text is null ? null : InputType switch
        {
            "date" => DateOnly.TryParseExact(text, "yyyy-MM-dd", culture, DateTimeStyles.None, out var day) ? day : null,
            "time" => TimeOnly.TryParseExact(text, ["HH:mm", "HH:mm:ss"], culture, DateTimeStyles.None, out var time) ? time : null,
            _ => decimal.TryParse(text, NumberStyles.Float, culture, out var number) ? Number(number) : null,
        };
        if (text is not null && value is null)
        {
            form.Refuse(text);
        }

        return value;
    }

    private IComparable? Number(decimal number)
    {
        try
        {
            return Type.GetTypeCode(_type) >= TypeCode.Single || decimal.IsInteger(number)
                ? (IComparable)Convert.ChangeType(number, _type, CultureInfo.InvariantCulture)
                : null;
        }
        catch (OverflowException)
        {
            return null;
        }
    }

    private string TextOf(IComparable value) => value is DateOnly day && _type != typeof(DateOnly) ? DayText(day) : property.TextOf(value);

    private static string DayText(DateOnly day) => CultureInfo.CurrentCulture.DateTimeFormat.Calendar is GregorianCalendar
        ? day.ToString("d", CultureInfo.CurrentCulture)
        : day.ToString("O", CultureInfo.InvariantCulture);

    private BinaryExpression UpTo(Expression owner, IComparable high) => high is not DateOnly day || _type == typeof(DateOnly)
        ? Compare(owner, ExpressionType.LessThanOrEqual, high)
        : day == DateOnly.MaxValue ? Compare(owner, ExpressionType.GreaterThanOrEqual, DateOnly.MinValue)
        : Compare(owner, ExpressionType.LessThan, day.AddDays(1));

    // A day is the one that the list prints: in UTC where the database keeps that, and otherwise as it was stored.
    private BinaryExpression Compare(Expression owner, ExpressionType comparison, object bound)
    {
        var type = Conditions.Nullable(_type);
        var stored = Conditions.Column(owner, column, type);
        if (bound is DateOnly day && _type != typeof(DateOnly))
        {
            if (_type == typeof(DateTimeOffset) && db.IsSqlite() && column.GetTypeMapping().Converter is null)
            {
                var text = Conditions.Parameter(day.ToString("O", CultureInfo.InvariantCulture), typeof(string));
                return Expression.MakeBinary(comparison, Expression.Call(CompareTexts, Conditions.Cast(stored, typeof(string)), text), Expression.Constant(0));
            }

            var start = day.ToDateTime(default);
            bound = ColumnRules.Adapt(column, _type == typeof(DateTime) ? start : (object)new DateTimeOffset(start, TimeSpan.Zero))!;
        }

        return Expression.MakeBinary(comparison, stored, Conditions.Parameter(bound, type));
    }
}
