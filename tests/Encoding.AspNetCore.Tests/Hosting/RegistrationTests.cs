using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.WebEncoders;

namespace FieldEncoding.AspNetCore.Tests;

public sealed class RegistrationTests
{
    [Fact]
    public async Task The_calls_work_before_mvc_and_twice()
    {
        await using var site = await TestSite.StartAsync(
            typeof(Site).Assembly,
            builder =>
            {
                Site.AddMvc(builder.Services.AddFieldEncoding(options => options.FilteringCodecForContentType["text/html"] = "html"));
                builder.Services.AddFieldEncoding();
            },
            app => Site.Map(app.UseFieldEncoding().UseFieldEncoding(), app));
        Assert.Equal("<p>&lt;|&lt;|&lt;|&lt;|&lt;</p>", await site.ViewAsync("Channels/All", "<"));
    }

    [Fact]
    public async Task A_missing_add_is_a_start_up_error_that_names_it()
    {
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => TestSite.StartAsync(typeof(Site).Assembly, _ => { }, app => app.UseFieldEncoding()));
        Assert.Contains("AddFieldEncoding", error.Message);
    }

    [Fact]
    public async Task An_activator_that_would_turn_the_policy_off_is_a_start_up_error()
    {
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => TestSite.StartAsync(
            typeof(Site).Assembly, builder => builder.Services.AddFieldEncoding().AddSingleton<IRazorPageActivator, RazorPageActivator>(), _ => { }));
        Assert.Contains("before AddFieldEncoding", error.Message);
    }

    [Fact]
    public async Task The_app_s_own_uncovered_views_are_logged_at_start_up()
    {
        await using var uncovered = await TestSite.StartAsync(Assembly.Load("Stock.Views"), builder => builder.Services.AddFieldEncoding(), _ => { });
        Assert.Contains("/Views/Stock/Text.cshtml", Assert.Single(uncovered.Logs.Entries, entry => entry.Event.Name == "ViewsNotCovered").Message);

        await using var covered = await Site.StartAsync();
        Assert.DoesNotContain(covered.Logs.Entries, entry => entry.Event.Name == "ViewsNotCovered");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task An_encoder_that_the_app_chose_is_respected(bool registered)
    {
        await using var site = await Site.StartAsync(builder => _ = registered
            ? builder.Services.AddSingleton(HtmlEncoder.Create(UnicodeRanges.BasicLatin, UnicodeRanges.Cyrillic))
            : builder.Services.Configure<WebEncoderOptions>(options => options.TextEncoderSettings = new(UnicodeRanges.BasicLatin, UnicodeRanges.Cyrillic)));
        Assert.Equal("<p>д&#xE9;</p>", await site.ViewAsync("Stock/Text", "дé"));
    }

    [Fact]
    public void A_write_member_that_the_base_pages_do_not_know_is_refused_by_name()
    {
        var error = Assert.Throws<InvalidOperationException>(() => WriteMembers.Check(typeof(PageOnNextFramework)));

        Assert.Contains("WriteLiteral(ReadOnlySpan<Byte>)", error.Message);
        Assert.Contains("Update the package", error.Message);
    }

    private abstract class NextFrameworkPage : RazorPage
    {
        public void WriteLiteral(ReadOnlySpan<byte> utf8) => Output.Write(utf8.Length);
    }

    private abstract class PageOnNextFramework : NextFrameworkPage;
}
