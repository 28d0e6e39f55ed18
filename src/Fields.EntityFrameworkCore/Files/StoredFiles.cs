using System.Text.RegularExpressions;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Which columns hold files, and how one is found in a row.</summary>
internal static partial class StoredFiles
{
    /// <summary>Bytes are also how a model keeps a key, a version or a secret, and those are never served.</summary>
    public static bool IsFile(IProperty column) => column.ClrType == typeof(byte[]) && !column.IsKey() && !column.IsForeignKey()
        && !column.IsConcurrencyToken && !SecretName().IsMatch(column.Name);

    public static bool IsFile(PropertyPlan property) => property.Persistent?.Source is IProperty column && IsFile(column) && !property.Constraints.Password;

    /// <summary>The file at a path such as <c>Passport.Scan</c>, with its label. Null unless this user may see each step.</summary>
    public static (byte[] Bytes, string Label)? Find(EntityRequest request, object row, string path)
    {
        var (value, plan, last) = ((object?)row, request.Plans.For(row.GetType()), (PropertyPlan?)null);
        foreach (var step in path.Split('.'))
        {
            if (value is null || last is { Shape: not FieldShape.Embedded }
                || (last?.MembersOf(value) ?? plan).Find(step) is not { IsDisplayed: true } next || request.Properties.IsHidden(next))
            {
                return null;
            }

            (value, last) = (next.GetValue(value), next);
        }

        return value is byte[] { Length: > 0 } bytes && IsFile(last!) ? (bytes, last!.Label) : null;
    }

    [GeneratedRegex("(?i:password|secret)|(Hash|Salt|Key|Token|Stamp|Nonce|Seed|Cipher|Ciphertext|Encrypted|Credential|Digest|IV|Iv)s?(?![a-z])")]
    private static partial Regex SecretName();
}
