using System.Collections;
using System.Globalization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.Mvc;

/// <summary>Helps MVC's binders of collections, which ignore a read-only one, throw at too many rows, and let any row be null.</summary>
internal sealed class RowsBinder(ICollectionModelBinder stock, MvcOptions options) : ICollectionModelBinder
{
    public bool CanCreateInstance(Type targetType) => stock.CanCreateInstance(targetType);

    /// <summary>Whether a collection takes no rows, whatever its declared type says.</summary>
    public static bool IsReadOnly(ModelMetadata metadata, object collection) => collection switch
    {
        IList list => list.IsReadOnly || list.IsFixedSize,
        IDictionary map => map.IsReadOnly,
        _ => typeof(ICollection<>).MakeGenericType(metadata.ElementType!) is var contract
            && (!contract.IsInstanceOfType(collection) || contract.GetProperty(nameof(IList.IsReadOnly))!.GetValue(collection) is true),
    };

    public async Task BindModelAsync(ModelBindingContext bindingContext)
    {
        var (name, metadata) = (bindingContext.ModelName, bindingContext.ModelMetadata);
        if (bindingContext is { IsTopLevelObject: false, Model: { } existing } && (!metadata.IsCollectionType || IsReadOnly(metadata, existing)))
        {
            if (metadata.PropertySetter is not null)
            {
                bindingContext.Model = null;
            }
            else if (IsReadOnly(metadata, existing))
            {
                return;
            }
        }

        if (bindingContext.Model is null && !CanCreateInstance(metadata.ModelType)
            && typeof(HashSet<>).MakeGenericType(metadata.ElementType!) is var set && set.IsAssignableTo(metadata.ModelType))
        {
            bindingContext.Model = Activator.CreateInstance(set);
        }

        var indices = bindingContext.ValueProvider.GetValue(ModelNames.CreatePropertyModelName(name, "index"));
        var max = options.MaxModelBindingCollectionSize;
        try
        {
            await stock.BindModelAsync(bindingContext);
        }
        catch (InvalidOperationException) when (
            indices.Length > max || bindingContext.ValueProvider.ContainsPrefix(string.Create(CultureInfo.InvariantCulture, $"{name}[{max}]")))
        {
            // MVC throws only after it has read every row, so the form can show them all again.
            bindingContext.ModelState.TryAddModelError(name, Words(bindingContext).Get("fields.tooManyRows", "There can be at most {0} rows.", max));
            bindingContext.Result = ModelBindingResult.Failed();
            return;
        }

        if (indices.Length > 0 && PostedForm.Of(bindingContext.HttpContext) is not null)
        {
            RefuseBlankRows(bindingContext, name, ValueCheck.PlanOf(bindingContext));
        }
    }

    private static FieldWords Words(ModelBindingContext context) => context.HttpContext.RequestServices.GetRequiredService<FieldWords>();

    private static void RefuseBlankRows(ModelBindingContext context, string name, PropertyPlan? plan)
    {
        if (plan is not { Shape: FieldShape.List or FieldShape.Dictionary } || BoundValues.Of(context.HttpContext) is not { } bound)
        {
            return;
        }

        foreach (var index in context.ValueProvider.GetValue(ModelNames.CreatePropertyModelName(name, "index")).Distinct())
        {
            var row = ModelNames.CreateIndexModelName(name, index) + (plan.IsKeyed ? ".Value" : "");
            if (plan.Element.Constraints.Required && bound.TryGet(row, out var value) && value is null && context.ModelState[row] is { Errors.Count: 0 })
            {
                context.ModelState.TryAddModelError(row, ValueCheck.BlankRow(Words(context)));
            }

            RefuseBlankRows(context, row, plan.Element);
        }
    }
}
