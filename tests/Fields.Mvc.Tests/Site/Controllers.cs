using Microsoft.AspNetCore.Mvc;

namespace Fields.Mvc.Tests.Site;

public abstract class VisitController : Controller
{
    protected Visit Visit => Visit.Of(HttpContext);

    [HttpGet]
    public IActionResult Edit()
    {
        foreach (var (name, message) in Visit.Errors)
        {
            ModelState.AddModelError(name, message);
        }

        return View(Visit.View, Visit.Model);
    }

    protected IActionResult Show(object? bound)
    {
        Visit.Record(bound, ModelState);
        return View(Visit.View, Visit.Then is { } then ? then(bound!, ModelState) : bound ?? Visit.Model);
    }
}

/// <summary>Binds a post to a new object, as an action's parameter.</summary>
public abstract class FormController<T> : VisitController
{
    [HttpPost]
    public IActionResult Edit(T model) => Show(model);

    /// <summary>Where a form with <c>method="get"</c> leads.</summary>
    [HttpGet]
    public IActionResult Search(T model) => Show(model);
}

public sealed class EverythingController : FormController<Everything>;

public sealed class OrderController : FormController<Order>;

public sealed class UnusualController : FormController<Unusual>;

public sealed class UploadController : FormController<Upload>;

/// <summary>Binds a post onto the visit's own object, as an app does with a stored one.</summary>
public class AnyController : VisitController
{
    [HttpPost]
    [ActionName("Edit")]
    public async Task<IActionResult> Update()
    {
        await TryUpdateModelAsync(Visit.Model!, Visit.Model!.GetType(), "");
        return Show(Visit.Model);
    }
}

[Area("Admin")]
public sealed class StaffController : AnyController;
