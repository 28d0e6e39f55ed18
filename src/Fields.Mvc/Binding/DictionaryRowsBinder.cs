using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Fields.Mvc;

internal static class DictionaryRowsBinder
{
    public static ICollectionModelBinder Create(ModelBinderProviderContext context, ICollectionModelBinder stock)
    {
        var pair = context.Metadata.ElementMetadata!;
        return (ICollectionModelBinder)Activator.CreateInstance(
            typeof(DictionaryRowsBinder<,>).MakeGenericType(pair.ModelType.GenericTypeArguments),
            stock,
            context.CreateBinder(pair.Properties["Key"]!),
            context.CreateBinder(pair.Properties["Value"]!),
            context.Services.GetRequiredService<IOptions<MvcOptions>>().Value.MaxModelBindingCollectionSize)!;
    }
}

/// <summary>
/// Binds rows of keys and values. MVC reads the same names, but throws at a blank or repeated key,
/// and here the keys are typed by people.
/// </summary>
internal sealed class DictionaryRowsBinder<TKey, TValue>(ICollectionModelBinder stock, IModelBinder keys, IModelBinder values, int maxRows) : ICollectionModelBinder
    where TKey : notnull
{
    public bool CanCreateInstance(Type targetType) => stock.CanCreateInstance(targetType);

    public async Task BindModelAsync(ModelBindingContext bindingContext)
    {
        var name = bindingContext.ModelName;
        var indices = bindingContext.ValueProvider.GetValue(ModelNames.CreatePropertyModelName(name, "index"));

        // With no prefix, "index" may be some other field.
        var isRows = indices.Length > 0 && indices.Length <= maxRows && (name.Length > 0 || bindingContext.ValueProvider.ContainsPrefix($"[{indices.FirstValue}].Key"));
        if (!isRows || Target(bindingContext) is not { } dictionary)
        {
            await stock.BindModelAsync(bindingContext);
            return;
        }

        dictionary.Clear();
        var rows = new List<ValidationEntry>();
        var pair = bindingContext.ModelMetadata.ElementMetadata!;
        foreach (var row in indices.Distinct().Select(index => ModelNames.CreateIndexModelName(name, index)))
        {
            var key = await BindAsync(bindingContext, keys, pair.Properties["Key"]!, row);
            var value = await BindAsync(bindingContext, values, pair.Properties["Value"]!, row) is TValue bound ? bound : default!;
            if (key is TKey typed && dictionary.TryAdd(typed, value))
            {
                rows.Add(new(pair, row, KeyValuePair.Create(typed, value)));
            }
            else if (bindingContext.ModelState[row + ".Key"] is not { Errors.Count: > 0 })
            {
                var words = bindingContext.HttpContext.RequestServices.GetRequiredService<FieldWords>();
                bindingContext.ModelState.TryAddModelError(
                    row + ".Key",
                    key is null ? words.Get("fields.keyMissing", "Enter a key, or remove the row.") : words.Get("fields.keyRepeated", "Another row has this key."));
            }
        }

        bindingContext.ValidationState[dictionary] = new() { Strategy = new RowStrategy(rows) };
        bindingContext.Result = ModelBindingResult.Success(dictionary);
    }

    private static async Task<object?> BindAsync(ModelBindingContext context, IModelBinder binder, ModelMetadata part, string row)
    {
        using (context.EnterNestedScope(part, part.PropertyName!, $"{row}.{part.PropertyName}", model: null))
        {
            await binder.BindModelAsync(context);
            return context.Result.Model;
        }
    }

    private IDictionary<TKey, TValue>? Target(ModelBindingContext context) => context.Model switch
    {
        IDictionary<TKey, TValue> { IsReadOnly: false } existing => existing,
        _ when context.ModelType.IsAssignableFrom(typeof(Dictionary<TKey, TValue>)) => new Dictionary<TKey, TValue>(),
        _ => CanCreateInstance(context.ModelType) ? Activator.CreateInstance(context.ModelType) as IDictionary<TKey, TValue> : null,
    };

    private sealed class RowStrategy(List<ValidationEntry> rows) : IValidationStrategy
    {
        public IEnumerator<ValidationEntry> GetChildren(ModelMetadata metadata, string key, object model) => rows.GetEnumerator();
    }
}
