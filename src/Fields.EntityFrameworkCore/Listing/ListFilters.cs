using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Narrows a list to the rows linked to those that its query string names: <c>?AuthorId=3</c>.</summary>
internal sealed class ListFilters(EntityRequest request, IEntityType type)
{
    /// <summary>Each filter that was applied, in words.</summary>
    public List<string> Descriptions { get; } = [];

    /// <summary>The parameters that asked for them.</summary>
    public List<string> Names { get; } = [];

    public async Task<IQueryable> ApplyAsync(IQueryable rows)
    {
        foreach (var property in request.Plans.For(type.ClrType).DisplayProperties)
        {
            if (Association.Of(property.Persistent) is not { IsWithheld: false } association
                || request.Http.Request.Query[property.InputName] is not [{ Length: > 0 } value, ..]
                || request.Properties.IsUndisplayedInAny(property))
            {
                continue;
            }

            var (target, key) = (association.Target, KeyText.FromInput(association.TargetProperties, value));
            var found = key is null
                ? []
                : await request.Labels.ReadAsync(target, (await request.VisibleAsync(target)).WithKey(association.TargetProperties, key).Slice(0, 1), []);
            var label = found is [var related] ? request.Labels.Of(related, target) : request.Words.Get("fields.association.unavailable");
            Names.Add(property.InputName);
            Descriptions.Add($"{property.Label}: {label}");
            rows = rows.Filter(row => found.Count == 0 ? Expression.Constant(false) : Conditions.LinkedTo(association, row, key!));
        }

        return rows;
    }
}
