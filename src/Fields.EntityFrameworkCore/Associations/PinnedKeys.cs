using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Fields.EntityFrameworkCore;

/// <summary>Keeps a choice from changing the protected parts of a composite foreign key, such as its tenant.</summary>
internal static class PinnedKeys
{
    /// <summary>What a candidate must share with the owner. Null for nothing, as on a scaffold's new row whose parts <c>OnSavingAsync</c> has yet to set.</summary>
    public static object?[]? Of(EntityRequest request, Association association, object? owner)
    {
        if (owner is null || association.Pinned.Count == 0)
        {
            return null;
        }

        var values = Members.Get(request.ContextOf(association.Owner), owner, association.Pinned);
        return request.Scaffolds.Current is not null && request.Scaffolds.IsUnsaved(owner) && values.Any(Members.IsBlank) ? null : values;
    }

    /// <summary>Checks a new row's choices, once the app has had its last chance to set the protected parts.</summary>
    public static void Settle(EntityRequest request, object entity, ModelStateDictionary state, string prefix = "")
    {
        var type = request.Types.Get(entity.GetType());
        foreach (var association in Association.Of(type).Where(association => association.Pinned.Count > 0))
        {
            if (Members.Get(entity, association.Member) is not { } chosen)
            {
                continue;
            }

            if (Of(request, association, entity) is not { } values)
            {
                // EF would copy the parts from the chosen row. Without it, they are the context's to set, or the database refuses the row.
                Members.Set(entity, association.Member, null);
            }
            else if (CanonicalText.Of(values) != CanonicalText.Of(Members.Get(request.ContextOf(type), chosen, association.PinnedTarget)))
            {
                state.TryAddModelError(Offer.Join(prefix, association.InputName), request.Words.Get("fields.association.notACandidate"));
            }
        }
    }
}
