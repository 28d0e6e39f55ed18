using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Fields.Mvc.Tests.Site;

public class FormPage<T> : PageModel
{
    [BindProperty]
    public T Input { get; set; } = default!;

    public string Heading { get; set; } = "Not bound";

    public void OnGet() => Input = (T)Visit.Of(HttpContext).Model!;

    public void OnPost()
    {
        var visit = Visit.Of(HttpContext);
        visit.Record(Input, ModelState);
        Input = visit.Then is { } then ? (T)then(Input!, ModelState)! : Input;
    }
}
