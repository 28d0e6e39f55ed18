using Fields.Mvc;
using Microsoft.AspNetCore.Http;

namespace Fields.EntityFrameworkCore;

/// <summary>Has the field tags obey <see cref="PropertyRules"/>, in a scaffold's views and in the app's own.</summary>
internal sealed class FieldGuard(DescriptionCatalog catalog) : IFieldGuard
{
    public bool Applies(HttpContext context) =>
        catalog.HasPropertyRules || context.Features.Get<EntityRequest>() is { Properties.WithholdsAny: true } or { Permissions.HasUnseen: true };

    public FieldAccess AccessTo(HttpContext context, PropertyPlan plan, object? owner, bool isInForm)
    {
        if (plan.Owner is null || (plan.Persistent is null && catalog.For(plan.Owner.Type).Length == 0 && context.Features.Get<EntityRequest>() is null))
        {
            return FieldAccess.Editable;
        }

        // A form may offer the labels of rows that the user could not open.
        var rules = EntityRequest.For(context).Properties;
        var isChoice = isInForm && plan.Constraints.Editable && Association.Of(plan.Persistent) is { IsChosen: true };
        return (isChoice ? rules.IsHidden(plan) : rules.IsUndisplayed(plan)) || (owner is not null && rules.IsWithheld(owner, plan.Name)) ? FieldAccess.Hidden
            : isInForm && rules.IsReadOnly(plan) ? FieldAccess.ReadOnly
            : FieldAccess.Editable;
    }
}
