using Microsoft.AspNetCore.Mvc.RazorPages;

namespace FieldEncoding.AspNetCore.Tests;

[EncodeAs("controller")]
public sealed class RulesModel : PageModel
{
    public void OnGet()
    {
    }

    [EncodeAs("six")]
    public void OnGetMarked()
    {
    }
}
