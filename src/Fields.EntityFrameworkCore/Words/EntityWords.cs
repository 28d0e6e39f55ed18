using System.Collections.Concurrent;
using System.Reflection;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>What entities are called in headings and messages.</summary>
internal static class EntityWords
{
    private static readonly ConcurrentDictionary<(Type Context, Type Entity), string?> SetNames = new();

    public static string NameOf(IEntityType type, EntityRequest request) => request.Plans.For(type.ClrType).Label;

    /// <summary>The app has already spelled the plural, as the name of its <see cref="DbSet{TEntity}"/>.</summary>
    public static string PluralOf(IEntityType type, EntityRequest request) => request.Words.Find($"{request.Plans.For(type.ClrType).Key}.plural")
        ?? SetNames.GetOrAdd((request.Types.ContextTypeOf(type), type.ClrType), SetName) ?? NameOf(type, request);

    private static string? SetName((Type Context, Type Entity) of) => of.Context.GetProperties(BindingFlags.Instance | BindingFlags.Public)
        .FirstOrDefault(property => property.PropertyType == typeof(DbSet<>).MakeGenericType(of.Entity)) is { } set ? FieldWords.Natural(set.Name) : null;
}
