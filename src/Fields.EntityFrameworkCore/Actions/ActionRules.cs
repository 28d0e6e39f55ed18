using System.Collections;
using Fields.Mvc;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Holds what an action changes in a row, and in the objects that the row owns, to the rules that a form's post would meet.</summary>
internal sealed class ActionRules(ActionContext context, EntityRequest request, object entity)
{
    private readonly Dictionary<string, object?> _before = Columns(request, request.Plans.For(entity.GetType()), entity, "", isHidden: false)
        .ToDictionary(each => each.Path, each => each.Column.GetValueComparer().Snapshot(each.Property.GetValue(each.Owner)));

    public async Task ValidateAsync()
    {
        var (type, validator) = (request.Plans.For(entity.GetType()), new EntityValidator(context, request.Words));

        // A message would tell of a hidden property, so its rules report to a state that nobody reads.
        var quiet = new EntityValidator(new(context.HttpContext, context.RouteData, context.ActionDescriptor), request.Words);
        foreach (var (path, property, column, owner, isHidden) in Columns(request, type, entity, "", isHidden: false).ToList())
        {
            var value = property.GetValue(owner);
            if (_before.TryGetValue(path, out var old) && column.GetValueComparer().Equals(old, value))
            {
                continue;
            }

            Members.Store(owner, column, value = ColumnRules.Adapt(column, value));
            if (!(isHidden ? quiet : validator).Validate(property, owner, value, path) && isHidden)
            {
                context.ModelState.TryAddModelError("", request.Words.Get("fields.scaffold.refused"));
            }
        }

        if (context.ModelState.ErrorCount == 0)
        {
            await request.Needs.LoadForRulesAsync(entity);
            validator.Validate(type.Metadata, owner: null, entity, "");
        }
    }

    private static IEnumerable<Stored> Columns(EntityRequest request, TypePlan type, object owner, string prefix, bool isHidden) =>
        type.Properties.SelectMany(property =>
        {
            var (path, hides) = (Offer.Join(prefix, property.Name), isHidden || request.Properties.IsHidden(property));
            return property.Persistent?.Source switch
            {
                IProperty column => column.IsKey() ? [] : [new(path, property, column, owner, hides)],
                IComplexProperty or INavigation { ForeignKey.IsOwnership: true, IsOnDependent: false } => Inside(request, property, property.GetValue(owner), path, hides),
                _ => [],
            };
        });

    private static IEnumerable<Stored> Inside(EntityRequest request, PropertyPlan plan, object? value, string path, bool isHidden) => (plan.Shape, value) switch
    {
        (FieldShape.Embedded, not null) => Columns(request, plan.MembersOf(value), value, path, isHidden),
        (FieldShape.List, IEnumerable items) => items.Cast<object?>().SelectMany((item, position) => Inside(request, plan.Element, item, $"{path}[{position}]", isHidden)),
        _ => [],
    };

    private sealed record Stored(string Path, PropertyPlan Property, IProperty Column, object Owner, bool IsHidden);
}
