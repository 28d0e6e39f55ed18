using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

/// <summary>
/// The hidden field that says which version of a row a form was made from. It is encrypted,
/// because the digest of a password or of a hidden token could be guessed.
/// </summary>
internal sealed class VersionStamp(HttpContext http, string entityName, string key)
{
    public const string FieldName = "__Version";

    private readonly IDataProtector _protector = http.RequestServices.GetRequiredService<IDataProtectionProvider>()
        .CreateProtector("Fields.EntityFrameworkCore.VersionStamp", entityName, key);

    public IHtmlContent Write(Snapshot snapshot) => new TagBuilder("input")
    {
        TagRenderMode = TagRenderMode.StartTag,
        Attributes = { ["type"] = "hidden", ["name"] = FieldName, ["value"] = _protector.Protect(JsonSerializer.Serialize(snapshot.Digests)) },
    };

    /// <summary>Null when the post has no stamp of this row.</summary>
    public Dictionary<string, string>? Read()
    {
        try
        {
            return http.Request.Form[FieldName] is [{ Length: > 0 } stamp, ..] ? JsonSerializer.Deserialize<Dictionary<string, string>>(_protector.Unprotect(stamp)) : null;
        }
        catch (CryptographicException)
        {
            return null;
        }
    }
}
