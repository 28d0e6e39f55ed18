using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Binders;
using Microsoft.Extensions.Options;

namespace Fields.Mvc;

/// <summary>Closes the gaps between what a browser can post and what MVC can bind. An app's own binders keep their turn.</summary>
internal sealed class BindingSetup : IPostConfigureOptions<MvcOptions>
{
    public void PostConfigure(string? name, MvcOptions options)
    {
        options.ValueProviderFactories.Add(new NotesValueProviderFactory());
        options.Filters.Add(new FormLimitFilter());

        var providers = options.ModelBinderProviders;
        for (var i = 0; i < providers.Count; i++)
        {
            if (providers[i] is ByteArrayModelBinderProvider or FormFileModelBinderProvider or EnumTypeModelBinderProvider
                or DictionaryModelBinderProvider or ComplexObjectModelBinderProvider)
            {
                providers.Insert(i, new Provider(providers[i]));
                i++;
            }
        }
    }

    /// <summary>Stands just before one of MVC's providers, and takes only the types that need help.</summary>
    private sealed class Provider(IModelBinderProvider stock) : IModelBinderProvider
    {
        public IModelBinder? GetBinder(ModelBinderProviderContext context) => stock switch
        {
            ComplexObjectModelBinderProvider => context.Metadata.ModelType == typeof(TimeZoneInfo) ? new TimeZoneBinder() : null,
            EnumTypeModelBinderProvider => context.Metadata.IsFlagsEnum && stock.GetBinder(context) is { } binder ? new FlagsBinder(binder) : null,
            DictionaryModelBinderProvider => stock.GetBinder(context) is ICollectionModelBinder binder ? DictionaryRowsBinder.Create(context, binder) : null,
            _ => stock.GetBinder(context) is { } binder ? new UploadBinder(binder) : null,
        };
    }
}
