using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;

namespace FieldEncoding.AspNetCore.Tests;

public sealed class FindingTests
{
    [Fact]
    public async Task A_blocked_value_is_counted_each_time_and_logged_once_without_the_value()
    {
        await using var site = await Site.StartAsync();
        var meters = site.App.Services.GetRequiredService<IMeterFactory>();
        long count = 0;
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Name == "field_encoding.findings" && instrument.Meter.Scope == meters)
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<long>((_, value, _, _) => Interlocked.Add(ref count, value));
        listener.Start();

        await site.ViewAsync("Places/Link", "javascript:secret()");
        await site.ViewAsync("Places/Link", "javascript:secret()");

        // The view has two such links.
        Assert.Equal(2, site.Findings().Count);
        Assert.All(site.Findings(), finding =>
        {
            Assert.All(["/Views/Places/Link.cshtml", "`Model`", "'javascript'", "Raw"], part => Assert.Contains(part, finding));
            Assert.DoesNotContain("secret", finding);
        });
        Assert.Equal(4, count);
    }

    [Fact]
    public async Task The_log_names_each_refused_scheme_up_to_a_limit_and_a_star_allows_them()
    {
        await using var site = await Site.StartAsync();
        await using var allowing = await Site.StartAsync("UrlSchemes=*");
        foreach (var scheme in Enumerable.Range(0, 20).Select(i => $"app{i}").Prepend("smb").Prepend("smb"))
        {
            Assert.Contains("about:invalid", await site.ViewAsync("Places/Picture", scheme + "://a"));
            Assert.Contains(scheme, await allowing.ViewAsync("Places/Picture", scheme + "://a"));
        }

        Assert.Equal(8, site.Findings().Count);
        Assert.Single(site.Findings(), finding => finding.Contains("'smb'"));
        Assert.Empty(allowing.Findings());
    }

    [Fact]
    public async Task Report_mode_tells_each_attribute_apart_and_places_it_rightly()
    {
        await using var site = await Site.StartAsync("Mode=Report");
        await site.ViewAsync("Places/Handlers", "'</b>");

        Assert.Equal(4, site.Findings().Distinct().Count());
        Assert.All(site.Findings(), finding => Assert.Contains("a JavaScript or JSON string", finding));
    }

    [Fact]
    public async Task Report_mode_logs_only_what_enforce_would_change_with_its_line()
    {
        await using var site = await Site.StartAsync("Mode=Report");
        await site.ViewAsync("Places/Link", "harmless");
        Assert.Empty(site.Findings());

        Assert.EndsWith("var a = \"O&#x27;Neil\";</script>", await site.ViewAsync("Places/Link", "O'Neil"));
        Assert.StartsWith("/Views/Places/Link.cshtml:2: FE401 Depends on the value (Changed): under Enforce,", Assert.Single(site.Findings()));
    }

    [Fact]
    public async Task Report_mode_leaves_a_scriptlet_raw_and_says_so()
    {
        await using var site = await Site.StartAsync("Mode=Report");
        Assert.Equal("<p>&lt;|<|<|&lt;|&lt;</p>", await site.ViewAsync("Channels/All", "<"));
        Assert.Contains("Output.Write", Assert.Single(site.Findings()));
    }
}
