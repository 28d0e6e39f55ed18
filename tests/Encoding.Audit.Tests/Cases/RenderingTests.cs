using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace FieldEncoding.Audit.Tests;

/// <summary>Runs the cases. <see cref="PlaceProofTests"/> runs this under the trace.</summary>
public sealed class RenderingTests
{
    [Fact]
    public async Task Every_case_is_a_view_that_runs()
    {
        await using var site = await TestSite.StartAsync(
            typeof(Item).Assembly,
            builder =>
            {
                builder.Configuration.AddJsonFile(Audited.Cases.Settings.Files.Single());
                builder.Services.AddControllersWithViews().AddViewLocalization();
                builder.Services.AddFieldEncoding().AddRazorPages();
            },
            app =>
            {
                app.UseFieldEncoding();
                app.MapControllers();
                app.MapRazorPages();
            });
        var views = Audited.Cases.Project.Views
            .Where(
                view => !view.IsPage && !view.Name.StartsWith('_') && !view.Path.Contains("/Shared/") && !view.Path.Contains("/Letter/"));

        foreach (var url in views.Select(view => "/case" + view.Path).Concat(["/letter/raw", "/letter/styles", "/Themed?color=red"]))
        {
            Assert.NotEmpty(await site.GetAsync(url));
        }
    }
}
