using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore;

/// <summary>A scaffold's binding, for actions and pages of your own.</summary>
public static class EntityBindingExtensions
{
    /// <summary>Applies the posted form to an entity: only what <c>f:all</c> offers, associations included. It validates, and does not save.</summary>
    /// <param name="controller">The running controller.</param>
    /// <param name="entity">A tracked entity, or a new one that is not yet added.</param>
    /// <param name="prefix">What the fields' names start with, if anything.</param>
    /// <returns>Whether the model state is valid. If not, the entity holds refused values and must not be saved.</returns>
    public static Task<bool> TryUpdateEntityAsync(this ControllerBase controller, object entity, string prefix = "")
    {
        ArgumentNullException.ThrowIfNull(controller);
        return BindAsync(controller.ControllerContext, controller.ControllerContext.ValueProviderFactories, entity, prefix);
    }

    /// <inheritdoc cref="TryUpdateEntityAsync(ControllerBase, object, string)"/>
    /// <param name="page">The running page.</param>
    /// <param name="entity">A tracked entity, or a new one that is not yet added.</param>
    /// <param name="prefix">What the fields' names start with, if anything.</param>
    public static Task<bool> TryUpdateEntityAsync(this PageModel page, object entity, string prefix = "")
    {
        ArgumentNullException.ThrowIfNull(page);
        return BindAsync(page.PageContext, page.PageContext.ValueProviderFactories, entity, prefix);
    }

    private static async Task<bool> BindAsync(ActionContext action, IList<IValueProviderFactory> factories, object entity, string prefix)
    {
        ArgumentNullException.ThrowIfNull(entity);
        ArgumentNullException.ThrowIfNull(prefix);
        var request = EntityRequest.For(action.HttpContext);
        if (await EntityBinder.CreateAsync(action, factories) is not { } binder)
        {
            action.ModelState.TryAddModelError(prefix, request.Words.Get("fields.entity.unreadable"));
            return false;
        }

        var isNew = request.ContextOf(request.Types.Get(entity.GetType())).Entry(entity).State is EntityState.Detached or EntityState.Added;
        request.Scaffolds.Unsaved = isNew ? entity : null;
        var stored = isNew ? null : new OwnedParts(request, entity);
        await request.Properties.PrepareAsync();
        await binder.BindAsync(entity, request.Properties.Offered(request.Plans.For(entity.GetType()), isNew), prefix);

        // Only a scaffold's own actions save inline rows, and a form that has them must not lose them silently.
        foreach (var list in request.Scaffolds.Catalog.For(entity.GetType()).SelectMany(description => description.Inlines))
        {
            _ = binder.Has(Offer.Join(prefix, list)) && action.ModelState.TryAddModelError(prefix, request.Words.Get("fields.entity.unreadable"));
        }

        if (action.ModelState.IsValid)
        {
            stored?.MarkNewOnes();
        }

        return action.ModelState.IsValid;
    }
}
