using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.Hosting;

namespace FieldEncoding.Audit.Tests;

/// <summary>Runs the cases. <see cref="PlaceProofTests"/> runs this under the trace.</summary>
public sealed class RenderingTests
{
    internal static Task<TestSite> StartAsync(string mode) => TestSite.StartAsync(
        typeof(Item).Assembly,
        builder =>
        {
            builder.Configuration.AddJsonStream(new MemoryStream(File.ReadAllBytes(Audited.Cases.Settings.Files.Single())));
            builder.Configuration["FieldEncoding:Mode"] = mode;
            builder.Services.AddControllersWithViews().AddViewLocalization();
            builder.Services.AddFieldEncoding().AddRazorPages();
        },
        app =>
        {
            app.Services.GetRequiredService<IHostEnvironment>().ContentRootFileProvider = new PhysicalFileProvider(Audited.Cases.Request.Folder);
            app.UseFieldEncoding();
            app.MapControllers();
            app.MapRazorPages();
        });

    [Fact]
    public async Task Every_case_is_a_view_that_runs()
    {
        await using var site = await StartAsync("Enforce");
        var views = Audited.Cases.Project.Views
            .Where(
                view => !view.IsPage && !view.Name.StartsWith('_') && !view.Path.Contains("/Shared/") && !view.Path.Contains("/Letter/"));

        foreach (var url in views.Select(view => "/case" + view.Path).Concat(["/letter/raw", "/letter/styles", "/Themed?color=red"]))
        {
            Assert.NotEmpty(await site.GetAsync(url));
        }
    }
}
