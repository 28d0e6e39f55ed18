using FieldEncoding.AspNetCore;
using Microsoft.AspNetCore.Mvc;

[assembly: EncodeAs(Scriptlet = "hex")]

namespace Acme.Plugin;

[Route("acme")]
public sealed class AcmeController : Controller
{
    [HttpGet("plain")]
    public IActionResult Plain(string x) => View("Channels", x);

    [HttpGet("strings")]
    public IActionResult Strings() => View();

    [HttpGet("marked")]
    [EncodeAs("url")]
    public IActionResult Marked(string x) => View("Channels", x);
}
