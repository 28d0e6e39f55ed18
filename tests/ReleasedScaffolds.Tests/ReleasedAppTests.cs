using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Testing;

namespace ReleasedScaffolds.Tests;

public sealed class ReleasedAppTests : IAsyncDisposable
{
    private TestDatabase? _database;
    private TestSite? _site;
    private Visitor _visitor = null!;

    public static TheoryData<Provider> Providers => [Provider.Sqlite, Provider.Postgres];

    [Theory, MemberData(nameof(Providers))]
    public async Task The_copied_views_create_show_edit_and_delete(Provider provider)
    {
        await StartAsync(provider);

        var shown = (await (await _visitor.OpenFormAsync((await ReadAsync("/Topic")).LinkTo("New Topic"))).Set("Name", "Sea").SubmitAsync()).ExpectSaved();
        var (first, second) = (await _visitor.OpenFormAsync(shown.LinkTo("Edit")), await _visitor.OpenFormAsync(shown.LinkTo("Edit")));
        (await first.Set("Name", "Ocean").SubmitAsync()).ExpectSaved();
        var stale = (await second.Set("Name", "Lake").SubmitAsync()).Expect(HttpStatusCode.Conflict);
        (await stale.Form.SubmitAsync()).ExpectSaved();
        var list = await ReadAsync("/Topic?q=lak");
        var deleted = await (await _visitor.OpenFormAsync(shown.LinkTo("Delete"))).SubmitAsync();

        Assert.Equal(("/Topic/Show/3", "Saved “Sea”."), (shown.Url.PathAndQuery, shown.Texts(".scaffold-message")[0]));
        Assert.Equal(["Ocean", "Lake"], stale.Texts(".scaffold-conflicts td"));
        Assert.Equal(["Lake"], list.FirstColumn);
        Assert.Equal(("/Topic", "Deleted “Lake”."), (deleted.Url.PathAndQuery, deleted.Texts(".scaffold-message")[0]));
        Assert.Equal(["Love", "War"], deleted.FirstColumn);
        Assert.Contains("deleted too: Novels", (await ReadAsync("/Writer/Delete/1")).Text);
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_list_reads_its_query_string_and_gives_its_view_whole_rows(Provider provider)
    {
        await StartAsync(provider);

        var list = await ReadAsync("/Novel?few=1&sort=Pages&order=desc&q=a&WriterId=1");
        var next = await ReadAsync(list.LinkTo("Next"));

        Assert.Equal(["Novel|3|1|2|a|True|Pages|True|Title,Writer,Pages"], list.Texts("#facts"));
        Assert.Equal(["Writer: Ann", "few=1;sort=Pages;order=desc;WriterId=1"], list.Texts("#filters, #parameters"));
        Assert.Equal(["Gamma", "Ann", "30 for 8", "Beta", "Ann", "20 for 8"], list.Texts("td"));
        Assert.Equal(["Ann: About Gamma", "Ann: About Beta"], list.Texts(".card"));
        Assert.Equal(["Alpha"], next.FirstColumn);
        Assert.Equal("/Novel?few=1&sort=Pages&order=desc&q=a&WriterId=1&view=cards", list.LinkTo("Cards"));
        Assert.Equal(["Alpha", "Beta"], (await ReadAsync(list.LinkTo("By pages"))).FirstColumn);
        Assert.Equal(["Gamma"], (await ReadAsync(list.LinkTo("Gamma"))).Texts("h1"));
        Assert.Equal(["Ann", "60", "3", "Bob", "0", "0"], (await ReadAsync("/Writer")).Texts("td"));
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task The_virtual_members_shape_the_forms(Provider provider)
    {
        await StartAsync(provider);
        var create = await _visitor.OpenFormAsync("/Novel/Create?WriterId=1");
        var edit = await _visitor.OpenFormAsync("/Novel/Edit/1?locked=1");

        Assert.Equal(["100", "1"], create["Pages"].Concat(create["WriterId"]));
        Assert.Equal(["Ann"], create.Page.Texts("[name=WriterId] option"));
        Assert.Equal(["1|True|Love@/Topic/Show/1"], edit.Page.Texts(".topics"));
        Assert.Equal("Think of a title.", (await create.Set("Title", "Untitled").SubmitAsync()).ErrorOf("Title"));
        (await create.Set("Title", "Delta").SubmitAsync()).ExpectSaved();
        (await edit.Set("Price", 99).Set("Blurb", "").Set("Topics", 2).SubmitAsync()).ExpectSaved();
        (await _visitor.GetAsync("/Novel/Show/4")).Expect(HttpStatusCode.NotFound);
        (await edit.SubmitAsync("/Novel/Halve/4")).Expect(HttpStatusCode.NotFound);
        Assert.Equal("1 Production", (await edit.SubmitAsync("/Novel/Halve/1")).Html);

        var stored = await QueryAsync(db => db.Novels.Include(novel => novel.Topics).OrderBy(novel => novel.Id).ToListAsync());
        Assert.Equal((4m, "changed", "War", "new"), (stored[0].Price, stored[0].Blurb, stored[0].Topics.Single().Name, stored[^1].Blurb));
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task Overridden_actions_work_around_the_built_in_ones(Provider provider)
    {
        await StartAsync(provider);

        Assert.Equal("Memo open", (await (await _visitor.OpenFormAsync("/Memo/Create")).Set("Text", "open").SubmitAsync()).Html);
        Assert.Equal("Memo sealed", (await (await _visitor.OpenFormAsync("/Memo/Edit/1")).Set("Text", "sealed").SubmitAsync()).Html);
        Assert.Contains("It is sealed.", (await (await _visitor.OpenFormAsync("/Memo/Edit/1")).Set("Text", "again").SubmitAsync()).Text);
        Assert.Equal(["sealed"], (await ReadAsync("/Memo")).Texts("p"));
        Assert.Equal([""], (await (await _visitor.OpenFormAsync("/Memo/Delete/1")).SubmitAsync()).Texts("p"));
        Assert.Equal(["Create", "Edit", "Delete"], await QueryAsync(db => db.Visits.OrderBy(visit => visit.Id).Select(visit => visit.Action).ToListAsync()));
    }

    [Fact]
    public async Task The_binder_works_without_a_scaffold_and_a_scaffold_wants_a_token()
    {
        await StartAsync(Provider.Sqlite);
        static FormUrlEncodedContent Form(string name) => new([KeyValuePair.Create("topic.Name", name)]);

        Assert.Equal("1", (await _visitor.PostAsync("/Own/Rename/1", Form("Peace"))).Html);
        Assert.Equal("refused", (await _visitor.PostAsync("/Own/Rename/1", Form(""))).Html);
        (await _visitor.PostAsync("/Topic/Delete/1", Form("x"))).Expect(HttpStatusCode.BadRequest);
    }

    public async ValueTask DisposeAsync()
    {
        _visitor?.Dispose();
        await (_site?.DisposeAsync() ?? default);
        await (_database?.DisposeAsync() ?? default);
    }

    private async Task<WebPage> ReadAsync(string url) => (await _visitor.GetAsync(url)).Expect(HttpStatusCode.OK);

    private async Task<T> QueryAsync<T>(Func<PressDb, Task<T>> query)
    {
        await using var scope = _site!.App.Services.CreateAsyncScope();
        return await query(scope.ServiceProvider.GetRequiredService<PressDb>());
    }

    private async Task StartAsync(Provider provider)
    {
        var connection = (_database = new(provider)).ConnectionString;
        _site = await TestSite.StartAsync(
            typeof(PressDb).Assembly,
            builder =>
            {
                builder.Services.AddDbContext<PressDb>(options => _ = provider == Provider.Sqlite ? options.UseSqlite(connection) : options.UseNpgsql(connection));
                builder.Services.AddControllersWithViews();
                builder.Services.AddFields().AddEntityFrameworkCore<PressDb>();
            },
            app =>
            {
                app.UseDeveloperExceptionPage();
                app.MapDefaultControllerRoute().AllowAnonymous();
            });
        _visitor = new(_site.Client.BaseAddress!);
        await QueryAsync(async db =>
        {
            await db.Database.EnsureCreatedAsync();
            var (ann, love) = (new Writer { Name = "Ann" }, new Topic { Name = "Love" });
            Novel Novel(string title, int pages) => new() { Title = title, Writer = ann, Pages = pages, Price = 8, Blurb = $"About {title}", Topics = { love } };
            object[] rows =
            [
                ann, new Writer { Name = "Bob", IsRetired = true }, love, new Topic { Name = "War" },
                Novel("Alpha", 10), Novel("Beta", 20), Novel("Gamma", 30), new Novel { Title = "Banned", Writer = ann, Pages = 5, Shelf = "closed" },
            ];
            foreach (var row in rows)
            {
                db.Add(row);
                await db.SaveChangesAsync();
            }

            return rows.Length;
        });
    }
}
