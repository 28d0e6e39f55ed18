using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace FieldEncoding.AspNetCore;

/// <summary><c>this.Content(…)</c> for a value that the final filter must not encode again.</summary>
public static class EncodedContentExtensions
{
    /// <summary>Sends an encoded or raw value from an action.</summary>
    public static EncodedContentResult Content(this ControllerBase controller, EncodedValue? value, string contentType) => new(value, contentType);

    /// <summary>Sends an encoded or raw value from a page handler.</summary>
    public static EncodedContentResult Content(this PageModel page, EncodedValue? value, string contentType) => new(value, contentType);
}
