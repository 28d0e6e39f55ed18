using System.Reflection;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>What types and properties are called in headings and messages.</summary>
internal static class EntityWords
{
    public static string LabelOf(PropertyPlan property, Words words) =>
        words.Find($"{property.Owner!.Key}.{property.Key}.label") ?? property.DisplayName ?? property.Owner.Find(property.InputName)?.DisplayName ?? property.NaturalName;

    public static string NameOf(IEntityType type, EntityRequest request)
    {
        var plan = request.Plans.For(type.ClrType);
        return request.Words.Find($"{plan.Key}.label") ?? plan.Self.DisplayName ?? plan.Self.NaturalName;
    }

    /// <summary>The app has already spelled the plural, as the name of its <see cref="DbSet{TEntity}"/>.</summary>
    public static string PluralOf(IEntityType type, EntityRequest request)
    {
        var set = request.Types.ContextTypeOf(type).GetProperties(BindingFlags.Instance | BindingFlags.Public)
            .FirstOrDefault(property => property.PropertyType == typeof(DbSet<>).MakeGenericType(type.ClrType));
        return request.Words.Find($"{request.Plans.For(type.ClrType).Key}.plural") ?? (set is null ? NameOf(type, request) : Names.Natural(set.Name));
    }
}
