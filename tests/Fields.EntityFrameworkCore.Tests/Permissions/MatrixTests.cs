using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Routing;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using static Fields.EntityFrameworkCore.Tests.Office;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>
/// Every route of the office, by every method, as every role. It runs on two sites that differ only in what these roles may not see,
/// and their answers must be the same. The routes come from the running app, so a new action is covered as it is.
/// </summary>
public partial class MatrixTests
{
    // The search box gives it back. A page prints a salary with a separator, and a form has the other row's too.
    private const string SearchedSalary = "770001";

    private static readonly string[] Ids = ["", "1", "2", "3"];

    /// <summary>The posts that may change anything. An action that is not listed must change nothing for anyone but an admin.</summary>
    private static readonly string[] EditorsWrites =
    [
        "/Department/Create", "/Department/Edit/1", "/Memo/Create", "/Memo/Delete/1", "/Memo/Delete/3", "/Memo/Edit/1", "/Memo/Edit/3", "/Payment/Create",
        "/Payment/Delete/1", "/Payment/Delete/3", "/Payment/Edit/1", "/Payment/Edit/3", "/Department/Edit/3", "/Staff/Rename",
        "/Worker/Create", "/Worker/Edit/1", "/Worker/Edit/2", "/Worker/Promote/1", "/Worker/Promote/2",
    ];

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task No_answer_holds_or_depends_on_what_its_user_may_not_see_and_only_allowed_posts_write(Provider provider)
    {
        await using var one = await StartAsync(provider, secret: "a");
        await using var other = await StartAsync(provider, secret: "z");
        var secrets = await SecretsAsync(one);

        foreach (var role in new[] { "", "viewer", "editor" })
        {
            var runs = await Task.WhenAll(RunAsync(one, role), RunAsync(other, role));

            Assert.Equal(runs[0].Answers.Select(answer => answer.Request), runs[1].Answers.Select(answer => answer.Request));
            foreach (var (first, second) in runs[0].Answers.Zip(runs[1].Answers))
            {
                Assert.True(first.Status < HttpStatusCode.InternalServerError, $"{role} {first.Request}: {first.Html}");
                Assert.False(Marked().IsMatch(first.Html.Replace(SearchedSalary, "", StringComparison.Ordinal)), $"{role} {first.Request}: {first.Html}");
                Assert.Equal((role, first.Request, first.Status), (role, second.Request, second.Status));
                Assert.Equal(first.Html, second.Html);
            }

            Assert.Equal(role == "editor" ? EditorsWrites.Order() : [], runs[0].Writes.Order());
            Assert.Equal(secrets, await SecretsAsync(one));
        }

        // The marks are there to be found.
        var admin = one.As("admin", "ours");
        foreach (var url in new[] { "/Worker", "/Worker/Edit/1", "/Staff/Card", "/Warning", "/Payment/Show/2", "/Worker/Show/1" })
        {
            Assert.Matches(Marked(), (await admin.GetAsync(url)).Expect(HttpStatusCode.OK).Html);
        }
    }

    [Theory]
    [InlineData("viewer")]
    [InlineData("editor")]
    [InlineData("admin")]
    public async Task No_link_leads_to_a_refusal(string role)
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var visitor = site.As(role, "ours");
        var (seen, queue) = (new HashSet<string>(), new Queue<string>(["/Worker", "/Department", "/Memo"]));

        while (queue.TryDequeue(out var url))
        {
            var links = (await visitor.GetAsync(url)).Expect(HttpStatusCode.OK).Document.QuerySelectorAll("a[href^='/']");
            links.Select(link => link.GetAttribute("href")!).Where(link => seen.Add(link.Split('?')[0])).ToList().ForEach(queue.Enqueue);
        }

        Assert.Equal(
            (role != "viewer", role == "admin", role == "editor", role == "admin"),
            (seen.Contains("/Department/Edit/1"), seen.Contains("/Worker/Delete/1"), seen.Contains("/Memo/Edit/1"), seen.Contains("/Warning/Show/1")));
    }

    private static async Task<(List<Answer> Answers, HashSet<string> Writes)> RunAsync(ModelSite<OfficeDb> site, string role)
    {
        var (visitor, answers, writes) = (site.As(role, "ours"), new List<Answer>(), new HashSet<string>());
        void Note(string request, WebPage page) => answers.Add(new(request, page.Status, Varying().Replace(page.Html, "")));
        var routes = RoutesOf(site);
        var names = await site.QueryAsync(db => Task.FromResult(NamesOf(db)));

        foreach (var url in routes)
        {
            Note($"HEAD {url}", await visitor.SendAsync(new(HttpMethod.Head, url)));
            Note($"PUT {url}", await visitor.SendAsync(new(HttpMethod.Put, url)));
            foreach (var query in QueriesOf(url, names))
            {
                Note($"GET {url}{query}", await visitor.GetAsync(url + query));
            }
        }

        // Any page's token will do for any post.
        var token = await visitor.GetAsync("/Staff/Card");
        var before = await DumpAsync(site);
        foreach (var url in routes)
        {
            var page = await visitor.GetAsync(url);
            var form = page.Document.QuerySelector("form[method=post]") is null ? token.Form : page.Form;
            Array.ForEach(names, name => form.Set(name, name.EndsWith("Id", StringComparison.Ordinal) ? 1 : answers.Count));

            // Without its stamp the post is stale, and its answer prints stored values.
            var stamp = form["__Version"];
            Note($"POST stale {url}", url.Contains("/Edit", StringComparison.Ordinal) ? await form.Set("__Version").SubmitAsync(url) : page);
            Note($"POST {url}", await form.Set("__Version", stamp).SubmitAsync(url));
            var after = await DumpAsync(site);
            writes.UnionWith(after == before ? [] : [url]);
            before = after;
        }

        return (answers, writes);
    }

    /// <summary>Deletes come last, so that the other posts find their rows.</summary>
    private static List<string> RoutesOf(ModelSite<OfficeDb> site) =>
    [
        .. site.Site.App.Services.GetRequiredService<EndpointDataSource>().Endpoints
            .Select(endpoint => endpoint.Metadata.GetMetadata<ControllerActionDescriptor>()).OfType<ControllerActionDescriptor>()
            .SelectMany(action => (action.Parameters.Count > 0 ? Ids : [""]).Select(id => $"/{action.ControllerName}/{action.ActionName}/{id}".TrimEnd('/')))
            .Distinct().OrderBy(url => url.Contains("/Delete", StringComparison.Ordinal)).ThenBy(url => url, StringComparer.Ordinal),
    ];

    private static string[] NamesOf(DbContext db) =>
    [
        .. db.Model.GetEntityTypes().SelectMany(type => type.GetProperties().Select(property =>
            type.FindOwnership() is { } ownership ? $"{ownership.PrincipalToDependent!.Name}.{property.Name}" : property.Name)).Distinct(),
    ];

    private static IEnumerable<string> QueriesOf(string url, string[] names) => url.EndsWith("/Index", StringComparison.Ordinal)
        ?
        [
            "", "?q=q9", "?q=91a", $"?q={SearchedSalary}", "?sort=Department.Name", "?sort=Worker", "?sort=LastWarning", "?Warnings=1", "?Payments=2",
            .. names.SelectMany(name => new[] { $"?sort={name}", $"?{name}=2", $"?{name}=3" }),
        ]
        : [""];

    private static Task<string> DumpAsync(ModelSite<OfficeDb> site) => site.QueryAsync(async db =>
    {
        await db.Workers.LoadAsync();
        await db.Departments.LoadAsync();
        await db.Warnings.LoadAsync();
        await db.Payments.LoadAsync();
        await db.Memos.LoadAsync();
        return string.Join('\n', db.ChangeTracker.Entries()
            .Select(entry => entry.Metadata.Name + JsonSerializer.Serialize(entry.Properties.Select(property => property.CurrentValue))).Order());
    });

    private static async Task<string[]> SecretsAsync(ModelSite<OfficeDb> site) => [.. Marked().Matches(await DumpAsync(site)).Select(match => match.Value).Order()];

    [GeneratedRegex(Mark + @"\w*|770,?00\d")]
    private static partial Regex Marked();

    // Tokens and stamps are encrypted, and differ each time.
    [GeneratedRegex(@"CfDJ8[\w-]+")]
    private static partial Regex Varying();

    private sealed record Answer(string Request, HttpStatusCode Status, string Html);
}
