using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

/// <summary>The version of a row that a form was made from.</summary>
/// <param name="Digests">Of each field, as in <see cref="Snapshot.Digests"/>.</param>
/// <param name="Parts">The members of each collection whose members have keys.</param>
/// <param name="Kind">The name of the row's entity type.</param>
internal sealed record RowVersion(Dictionary<string, string> Digests, Dictionary<string, List<Snapshot.Part>> Parts, string? Kind);

/// <summary>
/// The hidden field that carries a <see cref="RowVersion"/>. It is encrypted, because the digest of a password or of a hidden token could be
/// guessed. That also makes each form's differ from any other's, and proves that the user was given a form for this row.
/// </summary>
internal sealed class VersionStamp(HttpContext http, string entityName, string key)
{
    public const string FieldName = "__Version";

    // The stamp is one dictionary of digests, and this entry, whose name no field can have, holds the rest.
    private const string Rest = "\0";

    private readonly IDataProtector _protector = http.RequestServices.GetRequiredService<IDataProtectionProvider>()
        .CreateProtector("Fields.EntityFrameworkCore.VersionStamp", entityName, key);

    public string Write(Snapshot? snapshot, string kind)
    {
        var parts = (snapshot?.Fields ?? []).Where(field => field.Parts is not null).ToDictionary(field => field.Name, field => field.Parts!);
        return _protector.Protect(JsonSerializer.Serialize(
            new Dictionary<string, string>(snapshot?.Digests ?? []) { [Rest] = JsonSerializer.Serialize(new RowVersion([], parts, kind)) }));
    }

    /// <summary>Null when the post has no stamp of this row.</summary>
    public RowVersion? Read()
    {
        if (!http.Request.HasFormContentType || http.Request.Form[FieldName] is not [{ Length: > 0 } stamp, ..])
        {
            return null;
        }

        try
        {
            var digests = JsonSerializer.Deserialize<Dictionary<string, string>>(_protector.Unprotect(stamp))!;
            return digests.Remove(Rest, out var rest) ? JsonSerializer.Deserialize<RowVersion>(rest)! with { Digests = digests } : new(digests, [], null);
        }
        catch (CryptographicException)
        {
            return null;
        }
    }
}
