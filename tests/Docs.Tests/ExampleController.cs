using FieldEncoding;
using FieldEncoding.AspNetCore;
using Microsoft.AspNetCore.Mvc;

namespace Docs.Tests;

public sealed class ExampleController : Controller
{
    [HttpGet("example/{**view}")]
    public IActionResult Show(string view, string? text) => View($"/Views/{view}.cshtml", (object?)text ?? new Author());

    // begin-snippet: filter-action
    [HttpGet("notice")]
    public IActionResult Notice() => this.Content(EncodedValue.Raw("<h1>Closed</h1>"), "text/html");
    // end-snippet
}
