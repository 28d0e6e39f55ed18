using System.Collections.Concurrent;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Binders;

namespace Fields.Mvc;

/// <summary>Goes around any binder, MVC's or the app's. It has a single value checked, and records what each name was bound to.</summary>
internal sealed class WatchingBinder(IModelBinder inner, ValueCheck? check) : IModelBinder
{
    public async Task BindModelAsync(ModelBindingContext bindingContext)
    {
        await inner.BindModelAsync(bindingContext);
        check?.Run(bindingContext);
        if (bindingContext.Result.IsModelSet)
        {
            BoundValues.For(bindingContext.HttpContext).Record(bindingContext.ModelName, bindingContext.Result.Model, isObject: check is null);
        }
    }

    internal sealed class Provider(MvcOptions options) : IModelBinderProvider
    {
        // A provider of the app's may ask all the others too, this one among them.
        private readonly ConcurrentDictionary<ModelBinderProviderContext, bool> _asking = new();

        public IModelBinder? GetBinder(ModelBinderProviderContext context)
        {
            var source = context.BindingInfo.BindingSource;
            if ((source is { IsGreedy: true } && source != BindingSource.Custom && source != BindingSource.FormFile) || !_asking.TryAdd(context, true))
            {
                return null;
            }

            try
            {
                var later = options.ModelBinderProviders.SkipWhile(provider => provider != this);
                var binder = later.Select(provider => provider.GetBinder(context)).FirstOrDefault(found => found is not null);
                var isSingle = !context.Metadata.IsComplexType || FileWidget.Takes(context.Metadata.ModelType) || binder is TimeZoneBinder;
                return binder is null ? null : new WatchingBinder(binder, isSingle ? new(options, readsNumbers: IsFractional(binder)) : null);
            }
            finally
            {
                _asking.TryRemove(context, out _);
            }
        }

        // An app's own binder may well mean a comma as the decimal separator.
        private static bool IsFractional(IModelBinder binder) => binder is DecimalModelBinder or DoubleModelBinder or FloatModelBinder;
    }
}
