using System.Globalization;
using System.Security.Cryptography;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Sets the audit dates and versions that no form offers and that the database does not generate.</summary>
internal static class AutomaticValues
{
    public static void Apply(object entity, TypePlan plan, bool isNew, DateTimeOffset now)
    {
        Stamps.Renew(entity, plan, isNew);
        foreach (var property in plan.Properties)
        {
            if (property is not { IsBookkeeping: true, Persistent: { IsGenerated: false, Source: IProperty column } })
            {
                continue;
            }

            var current = property.GetValue(entity);
            var value = property.IsVersion ? NextVersion(property.ValueType, current)
                : property.Name == "LastUpdated" || (isNew && Members.IsUnset(current)) ? Moment(property.ValueType, now)
                : null;
            if (value is not null)
            {
                Members.Set(entity, column, ColumnRules.Adapt(column, value));
            }
        }
    }

    private static object? Moment(Type type, DateTimeOffset now) =>
        type == typeof(DateTimeOffset) ? now
        : type == typeof(DateTime) ? now.UtcDateTime
        : type == typeof(DateOnly) ? DateOnly.FromDateTime(now.UtcDateTime)
        : null;

    private static object? NextVersion(Type type, object? current)
    {
        if (type == typeof(Guid) || type == typeof(byte[]))
        {
            return type == typeof(Guid) ? Guid.NewGuid() : RandomNumberGenerator.GetBytes(8);
        }

        if (!type.IsPrimitive)
        {
            return null;
        }

        var isLast = Equals(current, type.GetField(nameof(int.MaxValue))?.GetValue(null));
        return Convert.ChangeType(isLast ? 0 : Convert.ToDecimal(current, CultureInfo.InvariantCulture) + 1, type, CultureInfo.InvariantCulture);
    }
}
