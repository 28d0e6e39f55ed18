using System.Reflection;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>What entities are called in headings and messages.</summary>
internal static class EntityWords
{
    public static string NameOf(IEntityType type, EntityRequest request) => request.Plans.For(type.ClrType).Label;

    /// <summary>The app has already spelled the plural, as the name of its <see cref="DbSet{TEntity}"/>.</summary>
    public static string PluralOf(IEntityType type, EntityRequest request)
    {
        var set = request.Types.ContextTypeOf(type).GetProperties(BindingFlags.Instance | BindingFlags.Public)
            .FirstOrDefault(property => property.PropertyType == typeof(DbSet<>).MakeGenericType(type.ClrType));
        return request.Words.Find($"{request.Plans.For(type.ClrType).Key}.plural") ?? (set is null ? NameOf(type, request) : FieldWords.Natural(set.Name));
    }
}
