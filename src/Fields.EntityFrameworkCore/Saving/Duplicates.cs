using System.Linq.Expressions;
using Fields.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>
/// Finds the unique index that a failed save ran into, by asking which values another row already has.
/// That works with every provider. Only for an index with a filter, which may not cover those rows, does it read the database's message.
/// </summary>
internal sealed class Duplicates(EntityRequest request, ModelStateDictionary state, object entity, bool isNew, Exception? refusal)
{
    private readonly IEntityType _type = request.Types.Get(entity.GetType());

    /// <summary>Adds an error to the fields of each such index. False when there is none.</summary>
    public async Task<bool> ReportAsync(string prefix = "")
    {
        var errors = state.ErrorCount;
        await CheckAsync(entity, _type, request.Plans.For(entity.GetType()), prefix, row => row);
        return state.ErrorCount > errors;
    }

    private async Task CheckAsync(object owner, IEntityType type, TypePlan plan, string prefix, Func<Expression, Expression> path)
    {
        var db = request.ContextOf(_type);
        var keys = type.IsOwned() || !isNew ? [] : type.GetKeys().Select(key => (key.Properties, key.DeclaringEntityType));
        var indexes = type.GetIndexes().Where(index => index.IsUnique && (!IsFiltered(db, index) || IsNamed(index)))
            .Select(index => (index.Properties, index.DeclaringEntityType));
        foreach (var (columns, declaring) in keys.Concat(indexes))
        {
            var values = Members.Get(db, owner, columns);
            if (values.Contains(null) || columns.Index().Any(part => part.Item.ValueGenerated != ValueGenerated.Never && Members.IsUnset(values[part.Index])))
            {
                continue;
            }

            // The index covers rows that scopes and query filters hide.
            var others = db.All(type.IsOwned() ? _type : declaring).Unfiltered().Filter(row => Conditions.HasValues(path(row), columns, values));
            var key = _type.FindPrimaryKey()!.Properties;
            others = isNew ? others : others.Filter(row => Expression.Not(Conditions.HasValues(row, key, Members.Get(db, entity, key))));
            if (await others.ExistsAsync(request.Cancellation))
            {
                Report([.. columns.Select(column => FieldOf(plan, column)).OfType<PropertyPlan>().Distinct()], prefix);
            }
        }

        foreach (var property in plan.Properties)
        {
            if (property is { Shape: FieldShape.Embedded, Persistent: { IsOwned: true, Source: INavigation owned } } && property.GetValue(owner) is { } inner)
            {
                await CheckAsync(inner, owned.TargetEntityType, property.Members, Offer.Join(prefix, property.InputName), row => Conditions.Column(path(row), owned));
            }
        }
    }

    private static bool IsFiltered(DbContext db, IIndex index) => db.Database.IsRelational() && db.GetService<IDesignTimeModel>().Model
        .FindEntityType(index.DeclaringEntityType.Name)?.GetIndexes().Any(same => same.GetDatabaseName() == index.GetDatabaseName() && same.GetFilter() is not null) == true;

    // SQLite names the index's columns, and other databases the index.
    private bool IsNamed(IIndex index)
    {
        var message = refusal?.GetBaseException().Message ?? "";
        return index.GetMappedTableIndexes().Any(stored => message.Contains($"\"{stored.Name}\"", StringComparison.Ordinal)
            || message.Contains($"'{stored.Name}'", StringComparison.Ordinal)
            || message.Contains($": {string.Join(", ", stored.Columns.Select(column => $"{stored.Table.Name}.{column.Name}"))}'", StringComparison.Ordinal));
    }

    private PropertyPlan? FieldOf(TypePlan plan, IProperty column) => plan.FormProperties.FirstOrDefault(property =>
        property.Role == FormRole.Shown && !request.Properties.IsHidden(property)
        && (property.Persistent?.Source == column || (Association.Of(property.Persistent) is { IsDependent: true } association && association.Folds(column))));

    private void Report(List<PropertyPlan> fields, string prefix)
    {
        var name = EntityWords.NameOf(_type, request);
        if (fields.Count == 0)
        {
            state.TryAddModelError("", request.Words.Get("fields.scaffold.exists", name));
        }

        var labels = string.Join(" + ", fields.Select(field => field.Label));
        state.AddSharedError(
            fields.Select(field => Offer.Join(prefix, field.InputName)), request.Words.Get("fields.scaffold.duplicate", name, labels));
    }
}
