using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Fields.Mvc;

/// <summary>Binds a <see cref="TimeZoneInfo"/>, which has no type converter, from its id.</summary>
internal sealed class TimeZoneBinder : IModelBinder
{
    public Task BindModelAsync(ModelBindingContext bindingContext)
    {
        var name = bindingContext.ModelName;
        var posted = bindingContext.ValueProvider.GetValue(name);
        if (posted == ValueProviderResult.None)
        {
            return Task.CompletedTask;
        }

        bindingContext.ModelState.SetModelValue(name, posted);
        if (string.IsNullOrWhiteSpace(posted.FirstValue))
        {
            bindingContext.Result = ModelBindingResult.Success(null);
        }
        else if (TimeZoneInfo.TryFindSystemTimeZoneById(posted.FirstValue, out var zone))
        {
            bindingContext.Result = ModelBindingResult.Success(zone);
        }
        else
        {
            bindingContext.ModelState.TryAddModelError(name, new FormatException(), bindingContext.ModelMetadata);
        }

        return Task.CompletedTask;
    }
}
