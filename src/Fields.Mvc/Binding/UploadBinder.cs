using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.Mvc;

/// <summary>Binds an uploaded file to a <c>byte[]</c>, and reports a file that the form could not send.</summary>
internal sealed class UploadBinder(IModelBinder stock) : IModelBinder
{
    /// <summary>Posted in place of the name of a file that was chosen but not sent.</summary>
    public const string NotUploaded = "(not uploaded)";

    public async Task BindModelAsync(ModelBindingContext bindingContext)
    {
        var name = bindingContext.ModelName;
        var http = bindingContext.HttpContext;
        if (bindingContext.ValueProvider.GetValue(name).FirstValue == NotUploaded)
        {
            var words = http.RequestServices.GetRequiredService<FieldWords>();
            bindingContext.ModelState.TryAddModelError(name, words.Get("fields.notUploaded", "The file was not sent, because the form lacks enctype=\"multipart/form-data\"."));
        }
        else if (bindingContext.ModelType == typeof(byte[])
            && (bindingContext.BindingSource is null || bindingContext.BindingSource == BindingSource.Form)
            && PostedForm.Of(http)?.Files.GetFile(name) is { } file)
        {
            var bytes = new byte[file.Length];
            await using var stream = file.OpenReadStream();
            await stream.ReadExactlyAsync(bytes, http.RequestAborted);
            bindingContext.ModelState.SetModelValue(name, rawValue: null, attemptedValue: null);
            bindingContext.Result = ModelBindingResult.Success(bytes);
        }
        else
        {
            await stock.BindModelAsync(bindingContext);
        }
    }
}
