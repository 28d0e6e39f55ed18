using System.Data.Common;
using System.Net;
using System.Transactions;
using Microsoft.AspNetCore.Builder;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.Extensions.DependencyInjection;
using static Fields.EntityFrameworkCore.Tests.Ledger;

namespace Fields.EntityFrameworkCore.Tests;

public class PipelineTests
{
    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task Hooks_see_the_includes_and_a_refusal_undoes_all_that_they_wrote(Provider provider)
    {
        await using var site = await StartAsync(provider);
        var bill = await site.Visitor.OpenFormAsync("/Bill/Edit/1");

        Assert.Equal("That is more than the total.", (await bill.Set("Paid", 56.6).SubmitAsync()).ErrorOf("Paid"));
        (await bill.Set("Paid", 56.5).SubmitAsync()).ExpectSaved();
        foreach (var url in new[] { "/Payer/Create", "/Payer/Edit/1" })
        {
            var refused = await (await site.Visitor.OpenFormAsync(url)).Set("Name", "Nobody").SubmitAsync();
            Assert.Equal(["Nobody cannot pay.", "Nobody"], refused.Texts("[data-fields-summary] li").Concat(refused.Form["Name"]));
        }

        (await (await site.Visitor.OpenFormAsync("/Payer/Create")).Set("Name", "Bob").Set("IsBarred", true).SubmitAsync()).ExpectSaved();
        var barred = await site.QueryAsync(db => db.Payers.SingleAsync(payer => payer.IsBarred));
        var kept = await (await site.Visitor.OpenFormAsync($"/Payer/Delete/{barred.Id}")).SubmitAsync();
        Assert.Equal(["Ann"], (await site.ReadAsync("/Bill/Create")).Texts("[name=PayerId] option:not([value=''])"));
        (await (await site.Visitor.OpenFormAsync("/Bill/Delete/1")).SubmitAsync()).ExpectSaved();

        Assert.Equal(["A barred payer is kept on file."], kept.Expect(HttpStatusCode.Conflict).Texts("[role=alert]"));
        Assert.Equal(["Saved bill 1", "Before Bob", "Deleted 2 items"], await site.JournalAsync());
        Assert.Equal(["Ann", "Bob"], (await site.ReadAsync("/Payer")).FirstColumn);
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_computed_property_is_right_wherever_the_app_reads_it(Provider provider)
    {
        await using var site = await StartAsync(provider);
        var form = await site.Visitor.OpenFormAsync("/Ticket/Edit/1");

        Assert.Equal(["7"], form.Page.Texts("#minutes"));
        Assert.Equal(["7"], (await form.Set("Subject", "").SubmitAsync()).Texts("#minutes"));
        Assert.Equal("7", (await site.ReadAsync("/Ticket/Minutes/1")).Html);
        (await form.Set("Subject", "T2").SubmitAsync()).ExpectSaved();
        Assert.Equal(7, await site.QueryAsync(db => db.Tickets.Select(ticket => ticket.Billed).SingleAsync()));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task Of_two_saves_at_one_instant_one_is_told_of_the_other(Provider provider)
    {
        await using var site = await StartAsync(provider);
        Visitor[] people = [site.As(""), site.As("")];

        for (var round = 0; round < 30; round++)
        {
            var forms = await Task.WhenAll(people.Select(person => person.OpenFormAsync("/Bill/Edit/1")));
            var answers = await Task.WhenAll(forms.Select((form, person) => form.Set("Note", $"{round} by {person}").SubmitAsync()));

            Assert.Equal([HttpStatusCode.OK, HttpStatusCode.Conflict], answers.Select(answer => answer.Status).Order());
            Assert.Equal($"{round} by {Array.FindIndex(answers, answer => answer.Message is not null)}", (await site.BillAsync()).Note);
        }
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_post_that_comes_twice_is_done_once_and_both_are_told_so(Provider provider)
    {
        await using var site = await StartAsync(provider);
        async Task<string[]> TwiceAsync(string url, string number)
        {
            var form = (await site.Visitor.OpenFormAsync(url)).Set("Number", number).Set("PayerId", 1);
            WebPage[] answers = [.. await Task.WhenAll(form.SubmitAsync(), form.SubmitAsync()), await form.SubmitAsync()];
            return [.. answers.Select(answer => answer.Expect(HttpStatusCode.OK).Url.AbsolutePath).Distinct(), answers[^1].Message!];
        }

        Assert.Equal(["/Bill/Show/2", "Saved “B2”."], await TwiceAsync("/Bill/Create", "B2"));
        Assert.Equal(["/Bill/Show/2", "Saved “B3”."], await TwiceAsync("/Bill/Edit/2", "B3"));
        Assert.Equal(["/Bill", "Deleted “B3”."], await TwiceAsync("/Bill/Delete/2", ""));
        Assert.Equal(["Saved bill 2", "Saved bill 2", "Deleted 0 items"], await site.JournalAsync());

        // Two forms with the same values are two rows, and two tabs with the same change have no conflict.
        var tabs = new[] { await site.Visitor.OpenFormAsync("/Sticker/Edit/1"), await site.Visitor.OpenFormAsync("/Sticker/Edit/1") };
        foreach (var tab in tabs)
        {
            (await (await site.Visitor.OpenFormAsync("/Sticker/Create")).Set("Name", "Same").SubmitAsync()).ExpectSaved();
            (await tab.Set("Name", "Same").SubmitAsync()).ExpectSaved();
        }

        Assert.Equal(3, await site.QueryAsync(db => db.Stickers.CountAsync(sticker => sticker.Name == "Same")));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task What_was_typed_for_a_deleted_row_is_kept_and_can_be_saved_as_new(Provider provider)
    {
        await using var site = await StartAsync(provider);
        var (edit, late) = (await site.Visitor.OpenFormAsync("/Bill/Edit/1"), await site.Visitor.OpenFormAsync("/Bill/Delete/1"));
        (await (await site.Visitor.OpenFormAsync("/Bill/Delete/1")).SubmitAsync()).ExpectSaved();

        var gone = (await edit.Set("Note", "A long story").SubmitAsync()).Expect(HttpStatusCode.Conflict);
        var saved = (await gone.Form.SubmitAsync(gone.Document.Forms[0].GetAttribute("action"))).ExpectSaved();

        Assert.Contains("This Bill has been deleted", gone.Text);
        Assert.Equal(["B1", "A long story", "Ann", "Blue", "first"], new[] { "B1", "A long story", "Ann", "Blue", "first" }.Where(saved.Text.Contains));
        Assert.StartsWith("That Bill had already been deleted", (await late.SubmitAsync()).Message);
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task Changes_to_one_collection_by_two_people_are_put_together(Provider provider)
    {
        await using var site = await StartAsync(provider);
        var ids = await site.QueryAsync(db => db.Stickers.ToDictionaryAsync(sticker => sticker.Name, sticker => sticker.Id));
        var (first, second) = (await site.Visitor.OpenFormAsync("/Bill/Edit/1"), await site.Visitor.OpenFormAsync("/Bill/Edit/1"));
        (await first.Set("Stickers", ids["Green"]).Set("Remarks.Index", 0, 1).Set("Remarks[0].Text", "reworded").Set("Remarks[1].Text", "theirs").SubmitAsync()).ExpectSaved();

        var stale = await second.Set("Stickers", ids["Blue"], ids["Red"]).Set("Remarks.Index", 0, 1).Set("Remarks[1].Text", "mine").SubmitAsync();
        (await stale.Expect(HttpStatusCode.Conflict).Form.SubmitAsync()).ExpectSaved();

        var stored = await site.BillAsync();
        Assert.Equal(["Green, Red", "reworded\nmine\ntheirs"], stale.Texts(".scaffold-conflicts mark"));
        Assert.Equal(["Green", "Red"], stored.Stickers.Select(sticker => sticker.Name));
        Assert.Equal(["reworded", "theirs", "mine"], stored.Remarks.OrderBy(remark => remark.Id).Select(remark => remark.Text));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_transient_context_saves(Provider provider)
    {
        await using var site = await StartAsync(provider, new() { Lifetime = ServiceLifetime.Transient });

        (await (await site.Visitor.OpenFormAsync("/Bill/Edit/1")).Set("Note", "Kept").SubmitAsync()).ExpectSaved();

        Assert.Equal("Kept", (await site.BillAsync()).Note);
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_retrying_strategy_repeats_the_whole_save_and_stores_it_once(Provider provider)
    {
        var fault = new PassingFault();
        await using var site = await StartAsync(provider, new()
        {
            Database = (_, options) => options.AddInterceptors(fault).ReplaceService<IExecutionStrategyFactory, RetryingFactory>(),
        });

        foreach (var (url, number) in new[] { ("/Bill/Create", "B2"), ("/Bill/Edit/1", "B3"), ("/Bill/Delete/1", "") })
        {
            var form = (await site.Visitor.OpenFormAsync(url)).Set("Number", number).Set("PayerId", 1);
            fault.Left = 2;
            (await form.SubmitAsync()).ExpectSaved();
            Assert.Equal(0, fault.Left);
        }

        Assert.Equal(["B2"], (await site.ReadAsync("/Bill")).FirstColumn);
        Assert.Equal(3, (await site.JournalAsync()).Count);
    }

    [Theory]
    [InlineData(Provider.Sqlite, false)]
    [InlineData(Provider.Postgres, false)]
    [InlineData(Provider.Postgres, true)]
    public async Task Inside_the_apps_transaction_a_refusal_undoes_only_the_save_and_the_app_has_the_last_word(Provider provider, bool isAmbient)
    {
        var commits = true;
        await using var site = await StartAsync(provider, new()
        {
            Pipeline = app => app.UseWhen(http => http.Request.Method == "POST", posts => posts.Use(async (http, next) =>
            {
                // The answer waits for the commit, so that the next request sees it.
                var (db, body, buffer) = (http.RequestServices.GetRequiredService<LedgerDb>(), http.Response.Body, new MemoryStream());
                http.Response.Body = buffer;
                using (var ambient = isAmbient ? new TransactionScope(TransactionScopeAsyncFlowOption.Enabled) : null)
                {
                    await using var own = isAmbient ? null : await db.Database.BeginTransactionAsync();
                    await db.Database.ExecuteSqlAsync($"""INSERT INTO "JournalEntry" ("Text") VALUES ('app')""");
                    await next(http);
                    await (commits ? own?.CommitAsync() ?? Task.Run(ambient!.Complete) : Task.CompletedTask);
                }

                http.Response.Body = body;
                await (buffer.Length > 0 ? body.WriteAsync(buffer.ToArray()) : default);
            })),
        });
        var form = (await site.Visitor.OpenFormAsync("/Bill/Create")).Set("Number", "B1").Set("PayerId", 1);

        Assert.Equal("Another Bill already has this Number.", (await form.SubmitAsync()).Expect(HttpStatusCode.OK).ErrorOf("Number"));
        Assert.Contains("Nobody cannot pay.", (await (await site.Visitor.OpenFormAsync("/Payer/Edit/1")).Set("Name", "Nobody").SubmitAsync()).Text);
        Assert.Equal(["app", "app"], await site.JournalAsync());

        commits = false;
        await form.Set("Number", "B2").SubmitAsync();
        Assert.Equal(["B1"], (await site.ReadAsync("/Bill")).FirstColumn);
        commits = true;
        (await form.SubmitAsync()).ExpectSaved();
        Assert.Equal(["B2", "B1"], (await site.ReadAsync("/Bill")).FirstColumn);
    }

    /// <summary>Fails the journal's insert, which comes after the row's own.</summary>
    private sealed class PassingFault : DbCommandInterceptor
    {
        public int Left { get; set; }

        public override ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
            DbCommand command, CommandEventData eventData, InterceptionResult<DbDataReader> result, CancellationToken cancellationToken = default) =>
            Left > 0 && command.CommandText.Contains("INSERT INTO \"JournalEntry\"", StringComparison.Ordinal) && Left-- > 0 ? throw new TimeoutException() : new(result);
    }
}
