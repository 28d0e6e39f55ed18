using System.Buffers.Text;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>Each row's link is the one that routing and the app's policies would give that row alone.</summary>
public class ListLinkTests
{
    private static readonly int[] Ids = [1, 2, 11, 12, 300, -4];

    [Theory]
    [InlineData("{controller}/{action}/{id?}")]
    [InlineData("v1/{controller}/{id}/{action}/1")]
    [InlineData("{controller}/{action}")]
    [InlineData("small/{controller}/{action}/{id:range(1,11)}")]
    [InlineData("usual/{controller}/{action}/{id=12}")]
    [InlineData("padded/{controller}/{action}/{id:padded}")]
    public async Task The_links_follow_the_apps_routes(string pattern)
    {
        await using var site = await StartAsync(new()
        {
            Services = services => services.Configure<RouteOptions>(routes => (routes.LowercaseUrls, routes.ConstraintMap["padded"]) = (true, typeof(Padded))),
            Pipeline = app => app.MapControllerRoute("first", pattern).AllowAnonymous(),
        });
        var routing = site.Site.App.Services.GetRequiredService<LinkGenerator>();

        var (plain, paged) = (await site.ReadAsync("/Key"), await site.ReadAsync("/Key?page=1"));

        foreach (var id in Ids)
        {
            Assert.Equal(routing.GetPathByAction("Show", "Key", new { id = $"{id}" }), plain.LinkTo($"Key {Array.IndexOf(Ids, id)}"));
            Assert.Equal(routing.GetPathByAction("Show", "Door", new { id = $"{id}" }), plain.LinkTo($"Door {id}"));
            Assert.Equal([$"Key {Array.IndexOf(Ids, id)}"], (await site.ReadAsync(paged.LinkTo($"Key {Array.IndexOf(Ids, id)}"))).Texts("h1"));
        }
    }

    [Fact]
    public async Task A_policy_that_reads_the_route_is_asked_about_each_row()
    {
        await using var site = await StartAsync(new() { IsGuarded = true });

        var list = await site.As("clerk").GetAsync("/Key");

        Assert.Equal(["Door 2", "Door 12"], list.Texts("td:nth-child(2) a"));
        Assert.Equal(Ids.Length, list.Texts("td:nth-child(1) a").Length);
    }

    [Fact]
    public async Task A_stylesheet_has_its_fingerprinted_name_or_else_its_hash_under_the_apps_base_path()
    {
        const string Plain = "/_content/Fields.EntityFrameworkCore/scaffold.css";
        var assets = new ResourceAssetCollection([new("_content/Fields.Mvc/fields.a1b2.css", [new("label", "_content/Fields.Mvc/fields.css")])]);
        await using var site = await StartAsync(new()
        {
            Pipeline = app =>
            {
                app.UsePathBase("/office").UseRouting().UseAuthorization();
                app.MapControllerRoute("first", "{controller}/{action=Index}/{id?}").AllowAnonymous().WithMetadata(assets);
            },
        });
        var hash = Base64Url.EncodeToString(SHA256.HashData(await site.Site.Client.GetByteArrayAsync(Plain)));

        var links = (await site.ReadAsync("/office/Key")).Document.QuerySelectorAll("link").Select(link => link.GetAttribute("href"));

        Assert.Equal(["/office/_content/Fields.Mvc/fields.a1b2.css", $"/office{Plain}?v={hash}"], links);
    }

    private static Task<ModelSite<KeysDb>> StartAsync(SiteSetup setup) => ModelSite.StartAsync<KeysDb>(
        Provider.Sqlite,
        setup with
        {
            Services = setup.Services + (services => services.AddAuthorizationBuilder().AddPolicy("Twos", policy => policy.RequireAssertion(
                context => context.Resource is HttpContext http && (http.GetRouteValue("id") is not string id || id.EndsWith('2'))))),
        },
        [.. Ids.Select((id, position) => new Key { Id = id, Name = $"Key {position}", Door = new() { Id = id, Name = $"Door {id}" } })]);

    public class Key
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public Door Door { get; set; } = null!;
    }

    public class Door
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";
    }

    public class KeysDb(DbContextOptions<KeysDb> options) : DbContext(options)
    {
        public DbSet<Key> Keys => Set<Key>();
    }

    [Authorize]
    public class KeyController : ScaffoldController<Key>;

    [Authorize("Twos")]
    public class DoorController : ScaffoldController<Door>;

    /// <summary>Leaves short ids as they are, so the first rows do not give it away.</summary>
    private sealed class Padded : IOutboundParameterTransformer
    {
        public string? TransformOutbound(object? value) => $"{value}" is { Length: > 2 } id ? $"0{id}" : $"{value}";
    }
}
