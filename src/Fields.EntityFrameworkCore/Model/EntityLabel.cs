using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Runtime.CompilerServices;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>What a row is called in links, titles and choices.</summary>
internal static class EntityLabel
{
    /// <summary>The text columns that stand for a row in searches and sorting: its display column, else each one that is shown.</summary>
    public static IReadOnlyList<IProperty> Columns(IEntityType type, TypePlans plans)
    {
        var shown = TextSearch.Columns(plans.For(type.ClrType).DisplayProperties);
        string?[] preferred = [type.ClrType.GetCustomAttribute<DisplayColumnAttribute>()?.DisplayColumn, "Name", "Title"];
        return preferred.Select(name => shown.Find(column => column.Name == name)).FirstOrDefault(column => column is not null) is { } found
            ? [found]
            : shown;
    }

    public static string Of(object entity, IEntityType type, TypePlans plans, string key)
    {
        // A record's generated ToString prints every property, the hidden ones too.
        var toString = type.ClrType.GetMethod(nameof(ToString), Type.EmptyTypes)!;
        var text = toString.DeclaringType != typeof(object) && !toString.IsDefined(typeof(CompilerGeneratedAttribute))
            ? entity.ToString()
            : Columns(type, plans) is [var first, ..] ? Members.Get(entity, first) as string : null;
        return string.IsNullOrWhiteSpace(text) ? $"{type.ClrType.Name} {key}" : text;
    }
}
