using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

namespace Fields.EntityFrameworkCore;

internal sealed partial class ScaffoldActions
{
    /// <summary>Always as an attachment, which an <c>img</c> still draws. Should a browser open it anyway, it can run and load nothing.</summary>
    public async Task<IActionResult> FileAsync(string? id, string token)
    {
        var (entity, isForbidden) = await page.Rows.FindAsync(id, Operation.Show);
        if (entity is null || await FileLinks.For(_request).FindAsync(entity, token) is not { } file)
        {
            return await RefuseAsync(isForbidden);
        }

        var headers = _request.Http.Response.Headers;
        headers.XContentTypeOptions = "nosniff";
        headers.Append("Content-Security-Policy", "default-src 'none'; sandbox");
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers.CacheControl = "no-cache, no-store";

        await _request.Labels.LoadAsync([file.Holder]);
        var title = StorableText.Shorten(_request.Labels.Of(file.Holder, _request.Types.Get(file.Holder.GetType())), 80);
        var kind = FileKind.Of(file.Bytes);
        return controller.File(file.Bytes, kind.ContentType, $"{NotInStoredFileName().Replace($"{title} {file.Label}", " ").Trim()}.{kind.Extension}");
    }

    // With no dot, quote, slash or change of direction left, a label cannot pass for a path or another kind of file.
    [GeneratedRegex(@"[^\p{L}\p{M}\p{N}_-]+")]
    private static partial Regex NotInStoredFileName();
}
