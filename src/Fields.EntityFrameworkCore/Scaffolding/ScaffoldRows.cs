using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Finds the row that a request to a scaffold is about.</summary>
internal sealed class ScaffoldRows(EntityRequest request, IEntityType type)
{
    /// <summary>Null when the key is malformed.</summary>
    public object?[]? KeyOf(string? id) => KeyText.FromSegment(type.FindPrimaryKey()!.Properties, id);

    /// <summary>Loads a row with change tracking, and with what its description includes.</summary>
    /// <returns>No row, and whether the user may know that there is one, if it is missing, out of scope or refused to the operation.</returns>
    public async Task<(object? Entity, bool IsForbidden)> FindAsync(string? id, Operation operation)
    {
        var rows = KeyOf(id) is { } key ? request.InScope(type).WithKey(type.FindPrimaryKey()!.Properties, key) : null;
        if (rows is null || await rows.Tracked().ReadAsync(request.Cancellation) is not [var entity, ..])
        {
            return default;
        }

        if (!await request.Permissions.AllowsAsync(entity, operation))
        {
            return (null, await request.Permissions.SeesAsync(request.Types.Get(entity.GetType())));
        }

        await request.Needs.LoadIncludesAsync([entity]);
        return (entity, false);
    }

    public async Task<bool> IsStoredAsync(string id) => KeyOf(id) is { } key && await request.StoredRow(type, key).ExistsAsync(request.Cancellation);

    /// <summary>The stamp of a row's forms, or with no id, of a create form.</summary>
    public VersionStamp StampOf(string? id) =>
        new(request.Http, type.Name, KeyOf(id) is { } key ? KeyText.ToSegment(type.FindPrimaryKey()!.Properties, key) : "");
}
