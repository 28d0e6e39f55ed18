using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.Options;

namespace Fields.EntityFrameworkCore;

/// <summary>Before any view of the app, does what its tags will need and cannot wait for.</summary>
internal sealed class ViewSetupFilter(StoredTypes types, DescriptionCatalog catalog) : IAsyncAlwaysRunResultFilter, IConfigureOptions<MvcOptions>
{
    public void Configure(MvcOptions options) => options.Filters.Add(this);

    public async Task OnResultExecutionAsync(ResultExecutingContext context, ResultExecutionDelegate next)
    {
        if (context.Result is ViewResult or PartialViewResult or PageResult or ViewComponentResult
            && types.TryLoad(context.HttpContext.RequestServices) is null
            && catalog.PropertyPolicies.Count > 0)
        {
            await EntityRequest.For(context.HttpContext).Properties.PrepareAsync();
        }

        await next();
    }
}
