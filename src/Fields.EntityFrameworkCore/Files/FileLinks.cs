using System.Security.Cryptography;
using Fields.Mvc;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

/// <summary>
/// The addresses of stored files: a row's show page, and a token that says which file.
/// Only a page that draws a file makes its token, so one that the app's own view leaves out cannot be asked for by name.
/// </summary>
internal sealed class FileLinks(EntityRequest request)
{
    public const string Parameter = "fields-file";

    private readonly Dictionary<object, (Children Children, string? Id)> _inline = new(ReferenceEqualityComparer.Instance);

    public static FileLinks For(EntityRequest request)
    {
        if (request.Http.Features.Get<FileLinks>() is not { } links)
        {
            request.Http.Features.Set(links = new(request));
        }

        return links;
    }

    /// <summary>Has the files of an inline row served through its parent, since it may have no scaffold. A new row has no id.</summary>
    public void PlaceInParent(object row, Children children, string? id) => _inline[row] = (children, id);

    public bool IsInline(object? row) => row is not null && _inline.ContainsKey(row);

    /// <summary>Null unless the field holds a stored file that this user could fetch.</summary>
    public async ValueTask<string?> UrlOfAsync(FieldModel field)
    {
        var (row, path) = IsEntity(field.Owner) ? (field.Owner, field.Plan.Name) : (field.Bean, field.Property);
        if (request.Scaffolds.Current is null || !IsEntity(row) || request.Scaffolds.IsUnsaved(row!)
            || StoredFiles.Find(request, row!, path) is not { } file || file.Bytes != field.Value)
        {
            return null;
        }

        if (_inline.TryGetValue(row!, out var place))
        {
            (row, path) = (place.Id is null ? null : place.Children.Parent, $"{place.Children.Property.Name}/{place.Id}/{path}");
        }

        return row is not null && await request.Links.ShowAsync(row, request.Types.Get(row.GetType())) is { } page
            ? QueryHelpers.AddQueryString(page, Parameter, ProtectorOf(row).Protect(path))
            : null;
    }

    /// <summary>The file that a token names in a row, and the row that holds it. Null unless the user may still see it.</summary>
    public async Task<(object Holder, byte[] Bytes, string Label)?> FindAsync(object row, string token)
    {
        string[] steps;
        try
        {
            steps = ProtectorOf(row).Unprotect(token).Split('/');
        }
        catch (Exception exception) when (exception is CryptographicException or FormatException)
        {
            return null;
        }

        var holder = steps is [var list, var id, _] ? await ChildAsync(row, list, id) : row;
        return holder is not null && StoredFiles.Find(request, holder, steps[^1]) is { } file ? (holder, file.Bytes, file.Label) : null;
    }

    private async Task<object?> ChildAsync(object parent, string list, string id)
    {
        if ((await Children.OfAsync(request, parent)).Find(each => each.Property.Name == list) is not { } children
            || KeyText.FromSegment(children.Type.FindPrimaryKey()!.Properties, id) is not { } key)
        {
            return null;
        }

        var rows = (await request.VisibleAsync(children.Type)).WithKey(children.Link, children.ParentKey).WithKey(children.Type.FindPrimaryKey()!.Properties, key);
        return (await children.PermittedAsync(await rows.Tracked().ReadAsync(request.Cancellation))).FirstOrDefault();
    }

    private bool IsEntity(object? value) => value is not null && request.Types.Find(value.GetType()) is { } type && !type.IsOwned() && type.FindPrimaryKey() is not null;

    private IDataProtector ProtectorOf(object row)
    {
        var type = request.Types.Get(row.GetType());
        return request.Http.RequestServices.GetRequiredService<IDataProtectionProvider>()
            .CreateProtector("Fields.EntityFrameworkCore.File", type.GetRootType().Name, request.SegmentOf(row, type));
    }
}
