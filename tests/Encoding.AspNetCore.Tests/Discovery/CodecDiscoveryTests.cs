using System.Reflection;
using System.Reflection.Emit;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.Extensions.DependencyInjection;
using Testing;

namespace FieldEncoding.AspNetCore.Tests.Discovery;

public sealed class CodecDiscoveryTests
{
    [Fact]
    public async Task An_apps_codec_is_found_by_its_name_and_takes_the_requests_services()
    {
        await using var site = await StartAsync();

        Assert.Equal("a:1 a:2", await site.GetAsync("/?codec=Visit Count"));
        Assert.Equal("a:1 a:2", await site.GetAsync("/?codec=visitcount"));
    }

    [Fact]
    public async Task Outside_a_request_each_call_has_its_own_scope()
    {
        await using var site = await StartAsync();
        var registry = site.App.Services.GetRequiredService<CodecRegistry>();

        Assert.Equal("a:1 a:1", $"{registry.Encode("a", "visitcount")} {registry.Encode("a", "visitcount")}");
        Assert.Contains("only encodes", Assert.Throws<CodecException>(() => registry.Decode("a", "visitcount")).Message);
        Assert.DoesNotContain("unrelated", registry.Names);
        Assert.DoesNotContain("named", registry.Names);
    }

    [Fact]
    public async Task The_app_beats_a_plugin_which_beats_a_built_in_codec_and_apps_do_not_mix()
    {
        await using var withPlugins = await StartAsync(Plugin("Blog", "VisitCountCodec", "HexCodec", "BlogCodec"), Plugin("Shop", "VisitCountCodec"));
        await using var without = await StartAsync();

        Assert.Equal("a:1 a:2", await withPlugins.GetAsync("/?codec=visitcount"));
        Assert.Equal("Blog Blog", await withPlugins.GetAsync("/?codec=blog"));
        Assert.Equal("Blog Blog", await withPlugins.GetAsync("/?codec=hex"));
        Assert.Equal("61 61", await without.GetAsync("/?codec=hex"));
        Assert.IsType<CodecException>((await Assert.ThrowsAsync<HttpRequestException>(() => without.GetAsync("/?codec=blog"))).InnerException);
    }

    [Fact]
    public async Task Two_plugins_with_one_name_stop_start_up()
    {
        var exception = await Assert.ThrowsAsync<InvalidOperationException>(() => StartAsync(Plugin("Blog", "SlugCodec"), Plugin("Shop", "SLUGCodec")));

        Assert.Contains("SlugCodec in Blog and SLUGCodec in Shop", exception.Message);
    }

    private static Task<TestSite> StartAsync(params ApplicationPart[] plugins) => TestSite.StartAsync(
        typeof(CodecDiscoveryTests).Assembly,
        builder => builder.Services.AddFieldEncoding().AddScoped<Visits>().AddControllersWithViews()
            .ConfigureApplicationPartManager(manager => Array.ForEach(plugins, manager.ApplicationParts.Add)),
        app => app.UseFieldEncoding().UseRouting().UseEndpoints(routes => routes.MapGet("/", (string codec) => $"{"a".EncodeAs(codec)} {"a".EncodeAs(codec)}")),
        "Development");

    /// <summary>A library of its own, since a class in this one would be the app's codec in every test.</summary>
    private static AssemblyPart Plugin(string name, params string[] classes)
    {
        var assembly = AssemblyBuilder.DefineDynamicAssembly(new(name), AssemblyBuilderAccess.Run);
        var module = assembly.DefineDynamicModule(name);
        Array.ForEach(classes, type => module.DefineType(type, TypeAttributes.Public, typeof(NamedCodec)).CreateType());
        return new(assembly);
    }

    public abstract class NamedCodec : IValueEncoder
    {
        public object? Encode(object value, CodecParameters parameters) => GetType().Assembly.GetName().Name;
    }

    public sealed class VisitCountCodec(Visits visits) : IValueEncoder
    {
        public object Encode(object value, CodecParameters parameters) => $"{value}:{++visits.Count}";
    }

    public sealed class UnrelatedCodec;

    public sealed class Visits : IAsyncDisposable
    {
        public int Count { get; set; }

        public ValueTask DisposeAsync() => default;
    }
}
