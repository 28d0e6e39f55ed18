using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace FieldEncoding.AspNetCore.Tests;

/// <summary>A Razor component, which can only be written asynchronously.</summary>
public sealed class Greeting : ComponentBase
{
    [Parameter]
    public string? Name { get; set; }

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        builder.OpenElement(0, "em");
        builder.AddContent(1, Name);
        builder.CloseElement();
    }
}
