using System.Globalization;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using FieldEncoding;
using FieldEncoding.Writing;

namespace Fields.Mvc;

/// <summary>
/// Writes a table's commonest cells, which are texts, numbers and dates with no format of their own, without boxing them or making strings.
/// It gives just what <see cref="ValueDisplay"/> would, and leaves every other value to that.
/// </summary>
internal abstract class PlainCell
{
    private static readonly ConditionalWeakTable<PropertyPlan, PlainCell?> Known = [];

    public static PlainCell? For(PropertyPlan plan) => Known.GetValue(plan, Choose);

    /// <returns>False, with nothing written, for a value that needs more care.</returns>
    public abstract bool TryWrite(object row, int scale, CellCulture culture, FieldWriter html);

    /// <summary>The decimal places of a row's value, if it is a decimal.</summary>
    public virtual int ScaleOf(object row) => 0;

    private static PlainCell? Choose(PropertyPlan plan) =>
        plan.DisplayFormat is not null || plan.Constraints is { Password: true } or { Email: true } or { Url: true } ? null
        : plan.ValueType == typeof(int) ? Typed<int>.Create(plan)
        : plan.ValueType == typeof(long) ? Typed<long>.Create(plan)
        : plan.ValueType == typeof(decimal) ? Typed<decimal>.Create(plan)
        : plan.ValueType == typeof(DateOnly) ? Typed<DateOnly>.Create(plan)
        : plan.ValueType == typeof(string) ? new Text(plan.Metadata.PropertyGetter!) : null;

    private sealed class Text(Func<object, object?> read) : PlainCell
    {
        public override bool TryWrite(object row, int scale, CellCulture culture, FieldWriter html)
        {
            if (read(row) is not string text || text.Length > CellText.Short || text.Contains('\n'))
            {
                return false;
            }

            html.Inner.Fragment.Value(text, default);
            return true;
        }
    }

    private sealed class Typed<T>(Func<object, T?> read) : PlainCell where T : struct, ISpanFormattable
    {
        public static Typed<T>? Create(PropertyPlan plan)
        {
            if (plan.Metadata.ContainerType?.GetProperties().Where(found => found.Name == plan.Name).ToList() is not [{ CanRead: true } property])
            {
                return null;
            }

            var row = Expression.Parameter(typeof(object));
            var value = Expression.Property(Expression.Convert(row, property.DeclaringType!), property);
            return new Typed<T>(Expression.Lambda<Func<object, T?>>(Expression.Convert(value, typeof(T?)), row).Compile());
        }

        public override int ScaleOf(object row) => read(row) is { } value && value is decimal number ? number.Scale : 0;

        public override bool TryWrite(object row, int scale, CellCulture culture, FieldWriter html)
        {
            Span<char> text = stackalloc char[32];
            if (read(row) is not { } value || !TryFormat(value, scale, culture, text, out var length) || !Shortcuts.IsPlainFigure(text[..length]))
            {
                return false;
            }

            html.Inner.Fragment.Markup(text[..length]);
            return true;
        }

        private static bool TryFormat(T value, int scale, CellCulture culture, Span<char> text, out int length)
        {
            length = 0;
            return value switch
            {
                decimal number => number < culture.FirstGrouped
                    && DecimalText.TryFormat(ValueText.Padded(number, scale), culture.Numbers.NumberDecimalSeparator, text, out length),
                DateOnly day => culture.ShowsEveryDate && day.TryFormat(text, out length, default, culture.Dates),
                _ => value.TryFormat(text, out length, default, culture.Numbers),
            };
        }
    }
}

/// <summary>What a <see cref="PlainCell"/> needs of the request's culture, looked up once for a table.</summary>
internal sealed class CellCulture(CultureInfo culture, FieldsOptions options)
{
    public NumberFormatInfo Numbers { get; } = options.LocalizeNumbers ? culture.NumberFormat : NumberFormatInfo.InvariantInfo;

    public DateTimeFormatInfo Dates { get; } = culture.DateTimeFormat;

    public bool ShowsEveryDate { get; } = culture.DateTimeFormat.Calendar is GregorianCalendar;

    /// <summary>The least number that gets a group separator.</summary>
    public decimal FirstGrouped { get; } =
        options.LocalizeNumbers && culture.NumberFormat.NumberGroupSizes is [> 0 and var size, ..] ? (decimal)Math.Pow(10, size) : decimal.MaxValue;
}
