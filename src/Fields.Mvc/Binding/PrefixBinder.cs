using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;

namespace Fields.Mvc;

/// <summary>
/// MVC takes a parameter's name as the prefix of its fields if any key starts with it. For <c>Save(Car model)</c> the field
/// <c>Model</c> does, and nothing would bind. This goes by where the form's fields really are.
/// </summary>
internal sealed class PrefixBinder(IModelBinder stock) : IModelBinder
{
    public Task BindModelAsync(ModelBindingContext bindingContext)
    {
        if (bindingContext is { IsTopLevelObject: true, BinderModelName: null, ModelName.Length: > 0, ModelMetadata.MetadataKind: not ModelMetadataKind.Type }
            && bindingContext.ModelName == bindingContext.ModelMetadata.Name && IsUnprefixed(bindingContext))
        {
            bindingContext.ModelName = "";
        }

        return stock.BindModelAsync(bindingContext);
    }

    private static bool IsUnprefixed(ModelBindingContext context)
    {
        var source = PostedForm.Of(context.HttpContext) is null ? BindingSource.Query : BindingSource.Form;
        if ((context.ValueProvider as IBindingSourceValueProvider)?.Filter(source) is not { } sent)
        {
            return false;
        }

        var (prefix, type) = (context.ModelName, context.ModelMetadata);
        if (type.Properties.Any(property => property.IsComplexType && prefix.Equals(property.Name, StringComparison.OrdinalIgnoreCase)))
        {
            return Found(sent, type, "", levels: 2) > Found(context.ValueProvider, type, prefix, levels: 2);
        }

        var hasFile = PostedForm.Of(context.HttpContext)?.Files.Any(file => file.Name.StartsWith(prefix + ".", StringComparison.OrdinalIgnoreCase));
        return hasFile != true && Found(context.ValueProvider, type, prefix, levels: 0) == 0 && Found(sent, type, "", levels: 0) > 0;
    }

    /// <summary>How many of a type's properties would get a value under a prefix, looking some levels into its objects.</summary>
    private static int Found(IValueProvider values, ModelMetadata type, string prefix, int levels) => type.Properties.Sum(property =>
    {
        var name = ModelNames.CreatePropertyModelName(prefix, property.BinderModelName ?? property.Name);
        return !property.IsComplexType ? Math.Sign(values.GetValue(name).Length)
            : !values.ContainsPrefix(name) ? 0
            : levels == 0 || property.IsEnumerableType ? 1
            : Found(values, property, name, levels - 1);
    });
}
