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

    /// <summary>Null if the class has none, or has the one of a record, which prints every property, the hidden ones too.</summary>
    public static MethodInfo? OwnToString(IEntityType type) =>
        type.ClrType.GetMethod(nameof(ToString), Type.EmptyTypes) is { } method && method.DeclaringType != typeof(object) && !method.IsDefined(typeof(CompilerGeneratedAttribute))
            ? method
            : null;

    public static string Of(object entity, IEntityType type, EntityRequest request)
    {
        var text = OwnToString(request.Types.Find(entity.GetType()) ?? type) is not null && request.Needs.CanLabel(entity) ? entity.ToString()
            : Columns(type, request.Plans) is [var first, ..] ? Members.Get(entity, first) as string
            : null;
        var key = type.FindPrimaryKey()!.Properties;
        return string.IsNullOrWhiteSpace(text) ? $"{EntityWords.NameOf(type, request)} {KeyText.ToLabel(key, Members.Get(request.ContextOf(type), entity, key))}" : text;
    }
}
