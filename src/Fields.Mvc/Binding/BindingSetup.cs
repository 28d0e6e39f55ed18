using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Binders;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Fields.Mvc;

/// <summary>Closes the gaps between what a browser can post and what MVC can bind. An app's own binders keep their turn.</summary>
/// <param name="services">Asked late, since the plans and words depend on the options that are being made here.</param>
internal sealed class BindingSetup(IServiceProvider services) : IPostConfigureOptions<MvcOptions>, IPostConfigureOptions<MvcViewOptions>
{
    private readonly StandardMessages _messages = new(new(services.GetRequiredService<FieldWords>));

    public void PostConfigure(string? name, MvcOptions options)
    {
        var afterLimits = new NotesFilter(NotesFilter.AfterFormLimits);
        options.Filters.Add(new NotesFilter(int.MinValue));
        options.Filters.Add(afterLimits);
        options.Filters.Add(new FormLimitFilter());
        options.ValueProviderFactories.Insert(0, afterLimits);
        options.ModelValidatorProviders.Add(new FormValidators(_messages));
        _messages.Translate(options.ModelBindingMessageProvider);

        var providers = options.ModelBinderProviders;
        for (var i = 0; i < providers.Count; i++)
        {
            if (providers[i] is ByteArrayModelBinderProvider or FormFileModelBinderProvider or EnumTypeModelBinderProvider
                or DictionaryModelBinderProvider or ArrayModelBinderProvider or CollectionModelBinderProvider or ComplexObjectModelBinderProvider)
            {
                providers.Insert(i, new Provider(providers[i], options));
                i++;
            }
        }

        providers.Insert(0, new WatchingBinder.Provider(options));
    }

    public void PostConfigure(string? name, MvcViewOptions options) => options.ClientModelValidatorProviders.Add(new ClientMessages(_messages));

    /// <summary>Stands just before one of MVC's providers, and helps its binders.</summary>
    private sealed class Provider(IModelBinderProvider stock, MvcOptions options) : IModelBinderProvider
    {
        public IModelBinder? GetBinder(ModelBinderProviderContext context)
        {
            if (stock is ComplexObjectModelBinderProvider && context.Metadata.ModelType == typeof(TimeZoneInfo))
            {
                return new TimeZoneBinder();
            }

            return (stock, stock.GetBinder(context)) switch
            {
                (_, null) => null,
                (ComplexObjectModelBinderProvider, { } binder) => new PrefixBinder(binder),
                (EnumTypeModelBinderProvider, { } binder) => context.Metadata.IsFlagsEnum ? new FlagsBinder(binder) : binder,
                (DictionaryModelBinderProvider, ICollectionModelBinder binder) => new RowsBinder(DictionaryRowsBinder.Create(context, binder), options),
                (_, ICollectionModelBinder binder) => new RowsBinder(binder, options),
                (_, { } binder) => new UploadBinder(binder),
            };
        }
    }
}
