using System.Text.RegularExpressions;
using Fields.Mvc;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Text columns that no person should read or type: Identity's hash and stamps, and concurrency tokens that only mark a version.</summary>
internal static partial class Stamps
{
    public static bool IsStamp(IProperty property) => IsVersion(property)
        || (property.Name is nameof(IdentityUser.PasswordHash) or nameof(IdentityUser.SecurityStamp) && BelongsTo(property, typeof(IdentityUser<>)));

    /// <summary>Gives a changed row its next version, and a new user the security stamp without which Identity refuses it.</summary>
    public static void Renew(object entity, TypePlan plan, bool isNew)
    {
        foreach (var property in plan.Properties)
        {
            if (property.Persistent is { IsGenerated: false, Source: IProperty column }
                && (IsVersion(column) || (isNew && column.Name == nameof(IdentityUser.SecurityStamp) && IsStamp(column) && Members.Get(entity, column) is null)))
            {
                var text = Guid.NewGuid().ToString();
                Members.Set(entity, column, column.GetMaxLength() is > 0 and var length && length < text.Length ? text[..length] : text);
            }
        }
    }

    // The name decides, because a token can also be data, such as a surname under [ConcurrencyCheck], and renewing that would destroy it.
    private static bool IsVersion(IProperty property) => property.ClrType == typeof(string) && !property.IsKey()
        && ((property.IsConcurrencyToken && VersionName().IsMatch(property.Name))
            || (property.Name == nameof(IdentityUser.ConcurrencyStamp) && (BelongsTo(property, typeof(IdentityUser<>)) || BelongsTo(property, typeof(IdentityRole<>)))));

    private static bool BelongsTo(IProperty property, Type definition)
    {
        var type = property.DeclaringType.ClrType;
        while (type is not null && !(type.IsGenericType && type.GetGenericTypeDefinition() == definition))
        {
            type = type.BaseType;
        }

        return type is not null;
    }

    [GeneratedRegex("^(Concurrency.*|.*Stamp|(Row|Version|Lock)?Token|(Row|Lock)?Version|Revision|E[Tt]ag)$")]
    private static partial Regex VersionName();
}
