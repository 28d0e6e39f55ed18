using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Fields.Mvc;

/// <summary>Lets "none ticked" clear a flags enum. MVC refuses zero unless a member has that value.</summary>
internal sealed class FlagsBinder(IModelBinder stock) : IModelBinder
{
    public Task BindModelAsync(ModelBindingContext bindingContext)
    {
        var posted = bindingContext.ValueProvider.GetValue(bindingContext.ModelName);
        if (posted.Values is not ["0"])
        {
            return stock.BindModelAsync(bindingContext);
        }

        bindingContext.ModelState.SetModelValue(bindingContext.ModelName, posted);
        bindingContext.Result = ModelBindingResult.Success(Enum.ToObject(bindingContext.ModelMetadata.UnderlyingOrModelType, 0));
        return Task.CompletedTask;
    }
}
