using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Benchmarks;
using Fields.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;

namespace ScaffoldBenchmarks;

/// <summary>The queries and the time of an order's form with 3, 30 and 300 inline lines, in an app of its own.</summary>
public static partial class FormBenchmarks
{
    private const int Products = 1000;
    private const int Rounds = 7;

    public static async Task RunAsync(string provider, string? server)
    {
        var commands = new CommandCounter();
        await using var app = new BenchmarkApp<OrdersDb>(server, "form_benchmark", commands);
        var db = app.Db;
        await db.Database.EnsureDeletedAsync();
        await db.Database.EnsureCreatedAsync();
        db.AddRange(Enumerable.Range(1, Products).Select(number => new Product { Name = $"Product {number}" }));
        await db.SaveChangesAsync();

        using var client = await app.StartAsync();
        Console.WriteLine($"\n{provider}, an order's form\n\n| Request | Lines | Queries | Commands that write | ms |\n|---|--:|--:|--:|--:|");
        await Compilation.SettleHereAsync(() => RoundAsync(client, commands, db, lines: 3));
        List<Sample> samples = [];
        foreach (var lines in (int[])[3, 30, 300])
        {
            // The first round compiles the queries.
            await RoundAsync(client, commands, db, lines);
            for (var round = 0; round < Rounds; round++)
            {
                samples.AddRange(await RoundAsync(client, commands, db, lines));
            }
        }

        foreach (var same in samples.GroupBy(sample => sample.Request).SelectMany(request => request.GroupBy(sample => sample.Lines)))
        {
            var median = same.OrderBy(sample => sample.Time).ElementAt(Rounds / 2);
            Console.WriteLine($"| {median.Request} | {median.Lines} | {same.Max(each => each.Reads)} | {same.Max(each => each.Writes)} | {median.Time.TotalMilliseconds:F1} |");
        }

        await db.Database.EnsureDeletedAsync();
        if (samples.GroupBy(sample => sample.Request).FirstOrDefault(request => request.DistinctBy(sample => sample.Reads).Count() > 1) is { } growing)
        {
            throw new InvalidOperationException($"The queries of '{growing.Key}' depend on the number of lines.");
        }
    }

    private static async Task<List<Sample>> RoundAsync(HttpClient client, CommandCounter commands, OrdersDb db, int lines)
    {
        List<Sample> samples = [];
        async Task<(string Html, string? Location)> MeasureAsync(string name, string url, List<KeyValuePair<string, string>>? form = null)
        {
            using var content = form is null ? null : new FormUrlEncodedContent(form);
            var (start, reads, writes) = (Stopwatch.GetTimestamp(), commands.Reads, commands.Writes);
            using var response = await (content is null ? client.GetAsync(url) : client.PostAsync(url, content));
            var html = await response.Content.ReadAsStringAsync();
            samples.Add(new(name, lines, commands.Reads - reads, commands.Writes - writes, Stopwatch.GetElapsedTime(start)));
            return response.StatusCode == (form is null ? HttpStatusCode.OK : HttpStatusCode.Found)
                ? (html, response.Headers.Location?.OriginalString)
                : throw new InvalidOperationException($"{name} answered {response.StatusCode}.");
        }

        var form = ValuesOf(await client.GetStringAsync("/Order/Create"));
        Set(form, "Number", "A-1");
        for (var line = 0; line < lines; line++)
        {
            form.Add(new("Lines.Index", $"{line}"));
            Set(form, $"Lines[{line}].ProductId", $"{1 + line}");
            Set(form, $"Lines[{line}].Quantity", "1");
            Set(form, $"Lines[{line}].Price", "9.50");
        }

        var id = int.Parse((await MeasureAsync("Create", "/Order/Create", form)).Location!.Split('/')[^1], CultureInfo.InvariantCulture);
        var edit = $"/Order/Edit/{id}";
        form = ValuesOf((await MeasureAsync("Open", edit)).Html);
        Set(form, "Lines[0].Quantity", "2");
        await MeasureAsync("Save, one line changed", edit, form);

        form = ValuesOf(await client.GetStringAsync(edit));
        for (var line = 0; line < lines; line++)
        {
            Set(form, $"Lines[{line}].ProductId", $"{Products - line}");
        }

        await MeasureAsync("Save, every line's product changed", edit, form);
        return await db.Set<Line>().CountAsync(line => line.OrderId == id && line.ProductId > Products - lines) == lines
            ? samples
            : throw new InvalidOperationException("The lines were not stored.");
    }

    // These forms have only inputs, and the blank row's names hold its stand-in index.
    private static List<KeyValuePair<string, string>> ValuesOf(string html) =>
    [
        .. Input().Matches(Template().Replace(html, ""))
            .Select(input => KeyValuePair.Create(WebUtility.HtmlDecode(input.Groups["name"].Value), WebUtility.HtmlDecode(input.Groups["value"].Value))),
    ];

    private static void Set(List<KeyValuePair<string, string>> form, string name, string value)
    {
        form.RemoveAll(pair => pair.Key == name);
        form.Add(new(name, value));
    }

    [GeneratedRegex("""<input(?=[^>]* name="(?<name>[^"]*)")(?:(?=[^>]* value="(?<value>[^"]*)"))?""")]
    private static partial Regex Input();

    [GeneratedRegex("<template>.*?</template>", RegexOptions.Singleline)]
    private static partial Regex Template();

    public class OrdersDb(DbContextOptions<OrdersDb> options) : DbContext(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder) => modelBuilder.AddScaffoldHistory().Entity<Order>();
    }

    public class Order
    {
        public int Id { get; set; }

        public string Number { get; set; } = "";

        public List<Line> Lines { get; } = [];
    }

    public class Line
    {
        public int Id { get; set; }

        public int OrderId { get; set; }

        public int ProductId { get; set; }

        public Product Product { get; set; } = null!;

        public int Quantity { get; set; }

        public decimal Price { get; set; }
    }

    public class Product
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";
    }

    public class OrderDescription : IScaffoldDescription<Order>
    {
        public void Describe(ScaffoldBuilder<Order> scaffold) => scaffold.Inline(order => order.Lines).History();
    }

    /// <summary>Nested, so that the lists' app does not find it.</summary>
    public class OrderController : ScaffoldController<Order>;

    private sealed record Sample(string Request, int Lines, int Reads, int Writes, TimeSpan Time);
}
