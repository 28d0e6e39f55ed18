using Microsoft.Playwright;
using Microsoft.VisualBasic.FileIO;

namespace Shop.Tests;

/// <summary>What people do on the shop's pages, by the names that they see.</summary>
public static class Clerk
{
    public static ILocator Button(this IPage page, string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public static Task ClickButtonAsync(this IPage page, string name) => page.LeaveByAsync(page.Button(name));

    public static async Task OpenListAsync(this IPage page, string name)
    {
        await (await page.Button("Menu").IsVisibleAsync() ? page.Button("Menu").ClickAsync() : Task.CompletedTask);
        await page.LeaveByAsync(page.GetByRole(AriaRole.Navigation, new() { Name = "Menu" }).GetByRole(AriaRole.Link, new() { Name = name }));
    }

    public static async Task SearchAsync(this IPage page, string words)
    {
        await page.GetByRole(AriaRole.Search).GetByRole(AriaRole.Searchbox).FillAsync(words);
        await page.ClickButtonAsync("Search");
    }

    public static async Task FilterAsync(this IPage page, string filter, Func<ILocator, Task> fill)
    {
        await page.Button(filter).ClickAsync();
        await fill(page.GetByRole(AriaRole.Group, new() { Name = filter, Exact = true }));
        await page.ClickButtonAsync("Apply");
    }

    public static Task FilterAsync(this IPage page, string filter, string choice) =>
        page.FilterAsync(filter, form => form.GetByLabel(choice, new() { Exact = true }).CheckAsync());

    public static Task<string> MessageAsync(this IPage page) => page.Locator(".scaffold-message").InnerTextAsync();

    public static Task<string> TextAsync(this IPage page) => page.GetByRole(AriaRole.Main).InnerTextAsync();

    /// <summary>The labels of a list's rows.</summary>
    public static Task<string[]> RowsAsync(this IPage page) =>
        page.Locator("tbody tr").EvaluateAllAsync<string[]>("(rows) => rows.map((row) => row.querySelector('a').innerText)");

    /// <summary>Downloads the list, and reads it as a spreadsheet would.</summary>
    public static async Task<List<Dictionary<string, string>>> ExportAsync(this IPage page)
    {
        var download = await page.RunAndWaitForDownloadAsync(() => page.GetByRole(AriaRole.Link, new() { Name = "Export" }).ClickAsync());
        using var csv = new TextFieldParser((await download.PathAsync())!) { Delimiters = [","], TrimWhiteSpace = false };
        var (header, rows) = (csv.ReadFields()!, new List<Dictionary<string, string>>());
        while (csv.ReadFields() is { } cells)
        {
            rows.Add(header.Zip(cells).ToDictionary());
        }

        return rows;
    }
}
