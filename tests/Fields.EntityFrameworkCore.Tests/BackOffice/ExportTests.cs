using System.Net;
using System.Text;
using CsvHelper;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests.BackOffice;

// Inside the namespace, so that these names come before those of other tests' models.
using static Store;

/// <summary>The files are read with CsvHelper.</summary>
public class ExportTests
{
    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task The_file_is_the_list_as_filtered_and_sorted_without_what_the_user_may_not_see(Provider provider)
    {
        await using var site = await StartAsync(provider);
        var link = (await site.As("viewer").GetAsync("/Order?Total.from=0&sort=Total&order=desc")).LinkTo("Export CSV");

        var (response, text) = await DownloadAsync(site, "viewer", link);

        Assert.Equal(
            [
                ["Number", "Customer", "Status", "Placed", "Total", "Is Gift", "Notes"],
                ["A4", "", "On its way", "2025-12-31 23:59:00", "1234.50", "No", ""],
                ["A2", "Bob", "Paid", "2026-01-31 23:59:00", "100.00", "No", ""],
                ["A1", "Zoë Müller", "Paid", "2026-01-01 00:00:00", "9.50", "Yes", "Très fragile"],
            ],
            Parse(text));
        Assert.Equal("text/csv; charset=utf-8", response.Content.Headers.ContentType!.ToString());
        Assert.Matches(@"^attachment; filename=Orders-\d{4}-\d\d-\d\d\.csv; ", response.Content.Headers.ContentDisposition!.ToString());
        Assert.Equal(("nosniff", true), (response.Headers.GetValues("X-Content-Type-Options").Single(), response.Headers.CacheControl!.NoStore));
        Assert.Contains("Margin", Parse((await DownloadAsync(site, "admin", link)).Text)[0]);
    }

    [Fact]
    public async Task Where_the_decimal_separator_is_a_comma_the_cells_have_semicolons_between()
    {
        await using var site = await StartAsync(Provider.Sqlite);

        var rows = Parse((await DownloadAsync(site, "viewer", "/Order/Export?culture=de&Status=Draft")).Text, ';');

        Assert.Equal(["A3", "", "Draft", "2026-02-01 00:00:00", "-20,00", "Nein", ""], rows[1]);
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task Text_stays_text_whichever_separator_a_spreadsheet_expects(Provider provider)
    {
        string[] kept = ["a,b", "a;b", "say \"hi\"", "two\r\nlines", "list:\n- milk\n- eggs", "日本語 😀 عربي", "a=b(c)", "\"=1", " padded ", new('x', 70_000)];
        string[] formulas = ["=1+1", "+1", "-1+2", "@SUM(A1)", "\t=1", "\r=1", "  =1", "＝1", "=HYPERLINK(\"x\",\"y\")"];
        string[] hidden = ["a;=SUM(1)", "a,=SUM(1)", "a\n=cmd|x!A1", "a\t@SUM(1)", "a;\"=SUM(1)", "a; -SUM(1;2)", "a;=", "a\n-1&"];
        await using var site = await StartAsync(provider);
        await site.AddAsync(kept.Concat(formulas).Concat(hidden).Select((notes, position) => new Order { Number = $"B{position:00}", Notes = notes, IsGift = true }));

        var (_, text) = await DownloadAsync(site, "viewer", "/Order/Export?Total=0");

        var notes = Parse(text).Skip(1).Select(row => row[^1]).ToList();
        Assert.Equal([.. kept, .. formulas.Select(formula => "'" + formula)], notes[..^hidden.Length]);
        Assert.Equal(hidden, notes[^hidden.Length..].Select(each => each.Replace("'", "", StringComparison.Ordinal)));
        Assert.All(notes[^hidden.Length..], each => Assert.Contains('\'', each));
        Assert.DoesNotContain(text.Split([',', ';', '\t', '\r', '\n']), cell => cell.TrimStart('"', ' ') is ['=' or '+' or '-' or '@', ..] && cell.AsSpan().ContainsAny('(', '|'));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task Computed_columns_are_read_in_batches_and_keep_the_order(Provider provider)
    {
        await using var site = await StartAsync(provider);
        await site.AddAsync(Enumerable.Range(10, 450).Select(number => new Order { Number = $"B{number}", CustomerId = 2 + (number % 2), Lines = { new() { Quantity = number } } }));
        site.Meter.Queries = 0;

        var rows = Parse((await DownloadAsync(site, "viewer", "/Line/Export?sort=Quantity&order=desc")).Text);

        Assert.Equal(["Id", "Order", "Order › Pieces", "Order › Customer", "Order › Lines", "Quantity"], rows[0]);
        Assert.Equal(
            Enumerable.Range(10, 450).Reverse().Select(number => $"B{number} {number} {(number % 2 == 0 ? "Bob" : "")} 1 {number}")
                .Concat(["A1 5 Zoë Müller 2 3", "A1 5 Zoë Müller 2 2"]),
            rows.Skip(1).Select(row => string.Join(' ', row[1..])));
        Assert.InRange(site.Meter.Queries, 3, 30);
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task An_export_has_its_own_columns_and_policy_and_counts_only_what_is_in_scope(Provider provider)
    {
        await using var site = await StartAsync(provider);

        Assert.Equal(
            [["Id", "Name", "Country", "Orders"], ["2", "Bob", "UK", "1"], ["1", "Zoë Müller", "DE", "1"]],
            Parse((await DownloadAsync(site, "admin", "/Customer/Export")).Text));
        Assert.DoesNotContain("Export", (await site.As("editor").GetAsync("/Customer")).Text);
        (await site.As("editor").GetAsync("/Customer/Export")).Expect(HttpStatusCode.Forbidden);
        (await site.Visitor.GetAsync("/Order/Export")).Expect(HttpStatusCode.Unauthorized);
        Assert.Equal(["The filter Status cannot use “Lost”."], (await site.As("editor").GetAsync("/Order/Export?Status=Lost")).Texts("[role=alert]"));
    }

    [Fact]
    public async Task The_first_rows_arrive_before_the_last_are_read_also_under_a_retrying_strategy()
    {
        await using var site = await StartAsync(Provider.Postgres, new() { Database = (_, options) => options.UseNpgsql(npgsql => npgsql.EnableRetryOnFailure()) });
        await site.QueryAsync(db => db.Database.ExecuteSqlRawAsync(
            "INSERT INTO \"Customers\" (\"Name\", \"Country\", \"IsSecret\") SELECT n, repeat('x', 1000), false FROM generate_series(1, 40000) n"));
        using var request = new HttpRequestMessage(HttpMethod.Get, "/Customer/Export") { Headers = { { "Role", "admin" } } };
        site.Meter.Rows = 0;

        using var response = await site.Site.Client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, TestContext.Current.CancellationToken);

        // The meter counts a query's rows when its reader is closed.
        Assert.Equal(0, site.Meter.Rows);
        Assert.Equal(40_003, (await response.Content.ReadAsStringAsync(TestContext.Current.CancellationToken)).Count('\n'));
    }

    internal static async Task<(HttpResponseMessage Response, string Text)> DownloadAsync<TContext>(ModelSite<TContext> site, string role, string url)
        where TContext : DbContext
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, url) { Headers = { { "Role", role } } };
        var response = await site.Site.Client.SendAsync(request);
        var bytes = await response.Content.ReadAsByteArrayAsync();
        Assert.True(response.IsSuccessStatusCode, Encoding.UTF8.GetString(bytes));
        Assert.Equal([0xEF, 0xBB, 0xBF], bytes[..3]);
        return (response, Encoding.UTF8.GetString(bytes[3..]));
    }

    internal static List<string[]> Parse(string text, char separator = ',')
    {
        using var parser = CsvReader.FromText(text, new() { HasHeader = false, Separator = separator });
        var rows = new List<string[]>();
        while (parser.Read())
        {
            rows.Add([.. Enumerable.Range(0, parser.FieldCount).Select(parser.GetString)]);
        }

        return rows;
    }
}
