using System.Globalization;
using Peers;

namespace Benchmarks;

/// <summary>The app under test. The stock side registers none of the library's services.</summary>
internal static class BenchmarkSite
{
    public static WebApplication Build(Side side, Action<IServiceCollection>? services = null)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.GetCultureInfo("en-US");
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions
        {
            ApplicationName = "Benchmarks",
            EnvironmentName = "Production",
            ContentRootPath = AppContext.BaseDirectory,
        });
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Services.AddControllersWithViews();
        services?.Invoke(builder.Services);
        if (side != Side.Stock)
        {
            builder.Services.AddFields().AddWidget<OwnWidget>("csharp");
        }

        if (side == Side.Filtered)
        {
            builder.Services.AddFieldEncoding(options => options.FilteringCodecForContentType["text/html"] = "html");
        }

        var app = builder.Build();
        app.UseStaticFiles();
        app.UseRequestLocalization("en-US", "de-DE");
        if (side != Side.Stock)
        {
            app.UseFieldEncoding();
        }

        app.MapControllers();
        app.MapPeers(Scenario.Table);
        return app;
    }

    /// <summary>Prints the address, then answers each line of input with the CPU time used and the methods compiled so far, until the input ends.</summary>
    public static async Task ServeAsync(Side side)
    {
        await using var app = Build(side);
        await app.StartAsync();
        Console.WriteLine(app.Urls.Single());
        await Task.Factory.StartNew(
            () =>
            {
                while (Console.ReadLine() is not null)
                {
                    Console.WriteLine($"{Environment.CpuUsage.TotalTime.Ticks} {System.Runtime.JitInfo.GetCompiledMethodCount()}");
                }
            },
            TaskCreationOptions.LongRunning);
    }
}
