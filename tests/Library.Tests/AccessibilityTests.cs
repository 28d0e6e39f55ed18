using System.Net;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;
using Testing;

namespace Library.Tests;

public class AccessibilityTests(SharedLibrary library)
{
    [Theory]
    [InlineData(1280, ColorScheme.Light)]
    [InlineData(360, ColorScheme.Dark)]
    public async Task Axe_finds_nothing_on_any_page(int width, ColorScheme scheme)
    {
        var page = await Chromium.NewPageAsync(new() { ViewportSize = new() { Width = width, Height = 800 }, ColorScheme = scheme });
        string[] states = ["/Book?view=cards", "/Book?q=nothing+has+this", "/missing"];

        foreach (var path in (await CrawlAsync()).Values.Except(["/Admin/Export/Books"]).Concat(states))
        {
            await page.GotoAsync(library.Site.Url(path));
            await page.AuditAsync();
        }

        // A form with errors, an open search, and a refused delete.
        await page.GotoAsync(library.Site.Url("/Book/Create"));
        await page.EvaluateAsync("document.querySelectorAll('[required]').forEach((control) => control.required = false)");
        await page.PressAsync("Create");
        await page.GetByRole(AriaRole.Combobox, new() { Name = "Author" }).FillAsync("bronte");
        await page.GetByRole(AriaRole.Option, new() { Name = "Anne Brontë" }).WaitForAsync();
        Assert.Equal(4, await page.Locator(".fields-summary a").CountAsync());
        await page.AuditAsync();

        await page.GotoAsync(library.Site.Url("/Author/Delete/1"));
        await page.GetByRole(AriaRole.Alert).WaitForAsync();
        await page.AuditAsync();
        await page.CloseAsync();
    }

    [Fact]
    public async Task The_home_page_leads_to_every_action()
    {
        var actions = library.Site.Services.GetRequiredService<IActionDescriptorCollectionProvider>().ActionDescriptors.Items
            .Cast<ControllerActionDescriptor>().Select(action => $"{action.ControllerName}/{action.ActionName}").Except(["Home/Status"]);

        Assert.Equal(actions.Order(), (await CrawlAsync()).Keys.Order());
    }

    /// <summary>Follows links from the home page, and gives the first path that reached each action.</summary>
    private async Task<Dictionary<string, string>> CrawlAsync()
    {
        var found = new Dictionary<string, string>();
        var queue = new Queue<string>(["/"]);
        while (queue.TryDequeue(out var path))
        {
            if (found.TryAdd(ActionOf(path), path))
            {
                var page = (await library.Site.Visitor.GetAsync(path)).Expect(HttpStatusCode.OK);
                page.Document.QuerySelectorAll("a[href^='/']").Select(link => link.GetAttribute("href")!).ToList().ForEach(queue.Enqueue);
            }
        }

        return found;
    }

    private static string ActionOf(string path) => path.Split('?')[0].Split('/', StringSplitOptions.RemoveEmptyEntries) switch
    {
        [] => "Home/Index",
        ["blog"] => "Blog/Index",
        ["blog", ..] => "Blog/Read",
        ["Admin"] => "Overview/Index",
        ["Admin", .. var rest] => ActionOf(string.Join('/', rest)),
        [var controller] => $"{controller}/Index",
        [var controller, var action, ..] => $"{controller}/{action}",
    };
}
