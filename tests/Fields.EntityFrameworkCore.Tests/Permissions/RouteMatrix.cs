using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Routing;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>
/// Asks for every route by every method, on two sites that differ only in what a role of the tenant "ours" may not see.
/// Their answers must be the same. The routes come from the running app, so a new action is covered as it is.
/// </summary>
public sealed partial class RouteMatrix<TContext>(ModelSite<TContext> one, ModelSite<TContext> other)
    where TContext : DbContext
{
    // The search box gives it back. A page prints a salary with a separator, and a form has the other row's too.
    private const string SearchedSalary = "770001";

    private readonly string[] _ids = ["", "1", "2", "3"];

    /// <summary>A page with an anti-forgery token, which will do for any post.</summary>
    public required string FormUrl { get; init; }

    /// <summary>Query strings for lists and exports, besides a sort and a filter for each column.</summary>
    public required string[] ListQueries { get; init; }

    /// <summary>Pages from which a tenant's admin passes on the links to files.</summary>
    public (string Tenant, string Url)[] FilePages { get; init; } = [];

    /// <param name="role">The user.</param>
    /// <param name="writes">The posts that must change something. No other may.</param>
    /// <returns>The answers, by request.</returns>
    public async Task<Dictionary<string, (HttpStatusCode Status, string Html)>> CheckAsync(string role, string[] writes)
    {
        var secrets = await SecretsAsync();
        var runs = await Task.WhenAll(RunAsync(one, role), RunAsync(other, role));

        Assert.Equal(runs[0].Answers.Keys, runs[1].Answers.Keys);
        foreach (var (request, (status, html)) in runs[0].Answers)
        {
            Assert.True(status < HttpStatusCode.InternalServerError, $"{role} {request}: {html}");
            Assert.False(Marked().IsMatch(html.Replace(SearchedSalary, "", StringComparison.Ordinal)), $"{role} {request}: {html}");
            Assert.Equal((role, request, status), (role, request, runs[1].Answers[request].Status));
            Assert.Equal(html, runs[1].Answers[request].Html);
        }

        Assert.Equal(string.Join('\n', writes.Order()), string.Join('\n', runs[0].Writes.Order()));
        Assert.Equal(secrets, await SecretsAsync());
        return runs[0].Answers;
    }

    /// <summary>Shows that the marks are there to be found.</summary>
    public async Task FindMarksAsync(params string[] urls)
    {
        foreach (var url in urls)
        {
            Assert.Matches(Marked(), (await one.As("admin", "ours").GetAsync(url)).Expect(HttpStatusCode.OK).Html);
        }
    }

    public async Task<List<(string Url, bool IsMarked)>> FilesAsync(ModelSite<TContext> site)
    {
        var files = new List<(string, bool)>();
        foreach (var (tenant, url) in FilePages)
        {
            var admin = site.As("admin", tenant);
            foreach (var link in (await admin.GetAsync(url)).Document.QuerySelectorAll("a[href*=fields-file]").Select(each => each.GetAttribute("href")!))
            {
                files.Add((link, Marked().IsMatch((await admin.GetAsync(link)).Expect(HttpStatusCode.OK).Html)));
            }
        }

        return files;
    }

    private async Task<(Dictionary<string, (HttpStatusCode Status, string Html)> Answers, HashSet<string> Writes)> RunAsync(ModelSite<TContext> site, string role)
    {
        var (visitor, answers, writes) = (site.As(role, "ours"), new Dictionary<string, (HttpStatusCode, string)>(), new HashSet<string>());
        void Note(string request, WebPage page) => answers[request] = (page.Status, Varying().Replace(page.Html, ""));
        var (routes, before) = (RoutesOf(site), await DumpAsync(site));
        var names = await site.QueryAsync(db => Task.FromResult(NamesOf(db)));
        async Task NoteWriteAsync(string request)
        {
            var after = await DumpAsync(site);
            writes.UnionWith(after.SequenceEqual(before) ? [] : [request]);
            before = after;
        }

        foreach (var (url, takesRows) in routes)
        {
            Note($"HEAD {url}", await visitor.SendAsync(new(HttpMethod.Head, url)));
            Note($"PUT {url}", await visitor.SendAsync(new(HttpMethod.Put, url)));
            foreach (var query in QueriesOf(url, takesRows, names))
            {
                Note($"GET {url}{query}", await visitor.GetAsync(url + query));
            }
        }

        foreach (var (position, file) in (await FilesAsync(site)).Index())
        {
            Note($"FILE {position}", await visitor.GetAsync(file.Url));
        }

        await NoteWriteAsync("a request that is no post");
        var token = await visitor.GetAsync(FormUrl);
        WebForm Filled(WebForm form) => names.Aggregate(form, (_, name) => form.Set(name, name.EndsWith("Id", StringComparison.Ordinal) ? 1 : answers.Count));
        foreach (var (url, takesRows) in routes)
        {
            var page = await visitor.GetAsync(url);
            var form = Filled(page.Document.QuerySelector("form[method=post]") is null ? token.Form : page.Form);

            // Without its stamp the post is stale, and its answer prints stored values.
            var stamp = form["__Version"];
            Note($"POST stale {url}", url.Contains("/Edit", StringComparison.Ordinal) ? await form.Set("__Version").SubmitAsync(url) : page);
            Note($"POST {url}", await form.Set("__Version", stamp).SubmitAsync(url));
            await NoteWriteAsync(url);

            foreach (var rows in takesRows ? ["1", "3", "1 3", "all"] : Array.Empty<string>())
            {
                var ticked = Filled(token.Form).Set("fields-confirmed", "true").Set("fields-rows", rows);
                Note($"POST {url} with {rows}", await (rows == "all" ? ticked.Set("fields-all", "true").Set("fields-rows", "1 2") : ticked).SubmitAsync(url));
                await NoteWriteAsync($"{url} with {rows}");
            }
        }

        return (answers, writes);
    }

    /// <summary>Deletes come last, so that the other posts find their rows. What a description adds has no public method.</summary>
    private List<(string Url, bool TakesRows)> RoutesOf(ModelSite<TContext> site) =>
    [
        .. site.Site.App.Services.GetRequiredService<EndpointDataSource>().Endpoints
            .Select(endpoint => endpoint.Metadata.GetMetadata<ControllerActionDescriptor>()).OfType<ControllerActionDescriptor>()
            .SelectMany(action => action.Parameters.Count > 0 ? _ids : [""], (action, id) => (
                Url: $"/{action.ControllerName}/{action.ActionName}/{id}".TrimEnd('/'),
                TakesRows: id == "" && action.Parameters.Count > 0 && !action.MethodInfo.IsPublic))
            .Distinct().OrderBy(route => route.Url.Contains("Delete", StringComparison.Ordinal)).ThenBy(route => route.Url, StringComparer.Ordinal),
    ];

    private static string[] NamesOf(DbContext db) =>
    [
        .. db.Model.GetEntityTypes().Where(type => type.ClrType != typeof(ScaffoldHistoryEntry))
            .SelectMany(type => type.GetProperties().Where(property => property.ClrType != typeof(byte[])).Select(property =>
                type.FindOwnership() is { } ownership ? $"{ownership.PrincipalToDependent!.Name}.{property.Name}" : property.Name)).Distinct(),
    ];

    private IEnumerable<string> QueriesOf(string url, bool takesRows, string[] names) => url.Split('/') switch
    {
        [_, "Home", ..] => [""],
        [_, _, "Index" or "Export"] =>
        [
            "", "?fields-history=", "?q=q9", "?q=91a", $"?q={SearchedSalary}", .. ListQueries,
            .. names.SelectMany(name => new[] { $"?sort={name}", $"?{name}=2", $"?{name}=3" }),
        ],
        [_, _, "Show", _] => ["", "?fields-history="],
        _ when takesRows => ["", "?fields-rows=1+2+3", "?fields-all=true", .. ListQueries.Select(query => query + "&fields-all=true")],
        _ => [""],
    };

    private static Task<List<string>> DumpAsync(ModelSite<TContext> site) => site.QueryAsync(async db =>
    {
        foreach (var set in typeof(TContext).GetProperties().Select(property => property.GetValue(db)).OfType<IQueryable<object>>())
        {
            await set.LoadAsync();
        }

        return db.ChangeTracker.Entries().Select(entry => entry.Metadata.Name + JsonSerializer.Serialize(
            entry.Properties.Select(property => property.CurrentValue is byte[] bytes ? Encoding.UTF8.GetString(bytes) : property.CurrentValue))).Order().ToList();
    });

    /// <summary>Each marked value, and the other tenant's rows whole.</summary>
    private async Task<string[]> SecretsAsync() =>
    [
        .. (await DumpAsync(one))
            .SelectMany(row => row.Contains("\"theirs\"", StringComparison.Ordinal) ? [row] : Marked().Matches(row).Select(match => match.Value)).Order(),
    ];

    [GeneratedRegex(Office.Mark + @"\w*|770,?00\d")]
    private static partial Regex Marked();

    // Tokens and stamps are encrypted, and differ each time.
    [GeneratedRegex(@"CfDJ8[\w-]+")]
    private static partial Regex Varying();
}
