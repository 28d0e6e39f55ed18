using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.Extensions.Options;

namespace Fields.EntityFrameworkCore;

/// <summary>Lets a form with inline rows post more values than the server's usual 1,024. A limit that the app gives the action comes later, and wins.</summary>
internal sealed class InlineLimits(DescriptionCatalog catalog, IOptions<FormOptions> forms, IOptions<MvcOptions> mvc) : IApplicationModelProvider
{
    private const int ValuesInRow = 32;

    public int Order => 0;

    public void OnProvidersExecuting(ApplicationModelProviderContext context)
    {
        foreach (var controller in context.Result.Controllers)
        {
            var lists = Scaffold.EntityOf(controller.ControllerType) is { } entity
                ? catalog.All.Where(each => each.Type.IsAssignableFrom(entity) || entity.IsAssignableFrom(each.Type)).Sum(each => each.Inlines.Count)
                : 0;
            if (lists == 0 || controller.Attributes.OfType<IFormOptionsMetadata>().Any())
            {
                continue;
            }

            var values = forms.Value.ValueCountLimit + ((long)lists * ValuesInRow * mvc.Value.MaxModelBindingCollectionSize);
            var limit = new Limit((int)Math.Min(values, int.MaxValue));
            foreach (var action in controller.Actions)
            {
                var isForm = Operation.Of(action.ActionMethod, action.ActionName).Kind is ScaffoldOperation.Create or ScaffoldOperation.Edit;
                foreach (var selector in isForm ? action.Selectors : [])
                {
                    selector.EndpointMetadata.Insert(0, limit);
                }
            }
        }
    }

    public void OnProvidersExecuted(ApplicationModelProviderContext context)
    {
    }

    // Not [RequestFormLimits], which would put the app's other limits back to their defaults.
    private sealed record Limit(int? ValueCountLimit) : IFormOptionsMetadata
    {
        public bool? BufferBody => null;

        public int? MemoryBufferThreshold => null;

        public long? BufferBodyLengthLimit => null;

        public int? KeyLengthLimit => null;

        public int? ValueLengthLimit => null;

        public int? MultipartBoundaryLengthLimit => null;

        public int? MultipartHeadersCountLimit => null;

        public int? MultipartHeadersLengthLimit => null;

        public long? MultipartBodyLengthLimit => null;
    }
}
