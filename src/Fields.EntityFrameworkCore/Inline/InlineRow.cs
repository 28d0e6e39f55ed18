using Fields.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Fields.EntityFrameworkCore;

/// <summary>A child in its parent's form.</summary>
internal sealed class InlineRow(string list, object entity, List<PropertyPlan> offered)
{
    /// <summary>Starts the id of a row that was drawn locked. No key is written with it.</summary>
    public const char LockedMark = '!';

    public object Entity => entity;

    public List<PropertyPlan> Offered => offered;

    /// <summary>What its fields' names have in brackets.</summary>
    public int Index { get; set; }

    public string Name => ModelNames.CreateIndexModelName(list, Index);

    /// <summary>Its key as text. Null for a new row.</summary>
    public string? Id { get; init; }

    /// <summary>For a new row that was posted as a stored one, the id that was not found.</summary>
    public string? LostId { get; set; }

    public bool CanEdit { get; init; } = true;

    public bool CanRemove { get; init; } = true;

    public Snapshot? Stored { get; set; }

    public OwnedParts? StoredParts { get; init; }

    /// <summary>Null unless a post has been applied to it.</summary>
    public Snapshot? Posted { get; set; }

    public bool IsBound { get; set; }

    public bool IsRemoved { get; set; }

    /// <summary>Whether it is removed, and a new row takes its key.</summary>
    public bool IsReplaced { get; set; }

    public bool IsNew => Id is null;

    public bool IsChanged => IsNew || (Posted is not null && !Posted.Matches(Stored!.Digests));

    public FormRow ForForm() => new(Index, entity, IsNew ? "" : CanEdit ? Id! : LockedMark + Id, CanRemove);
}
