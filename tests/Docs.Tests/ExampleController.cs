using FieldEncoding;
using FieldEncoding.AspNetCore;
using Microsoft.AspNetCore.Mvc;

namespace Docs.Tests;

public sealed class ExampleController : Controller
{
    [HttpGet("example/{**name}")]
    public IActionResult Show(string name, string? text) => View($"/Views/{name}.cshtml", (object?)text ?? new Author());

    // begin-snippet: filter-action
    [HttpGet("notice")]
    public IActionResult Notice() => this.Content(EncodedValue.Raw("<h1>Closed</h1>"), "text/html");
    // end-snippet
}
