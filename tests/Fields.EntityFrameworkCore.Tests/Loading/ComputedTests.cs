using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests;

public class ComputedTests
{
    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_label_that_reads_a_navigation_works_on_every_page(Provider provider)
    {
        await using var site = await ModelSite.StartAsync<BooksDb>(provider, InvoiceOf("March", lines: 0), new Folder { Name = "Tax" });

        var created = await (await site.Visitor.OpenFormAsync("/Note/Create")).Set("FolderId", 1).Set("InvoiceId", 1).Set("Text", "due").SubmitAsync();
        Assert.Equal(["Tax: due"], created.ExpectSaved().Texts("h1"));
        Assert.Equal(["Tax: due"], (await site.ReadAsync("/Invoice/Show/1")).Texts(".fields-related li"));

        var (first, second) = (await site.Visitor.OpenFormAsync("/Note/Edit/1"), await site.Visitor.OpenFormAsync("/Note/Edit/1"));
        (await first.Set("Text", "paid").SubmitAsync()).ExpectSaved();
        Assert.Equal(["Edit Tax: paid"], (await second.Set("Text", "late").SubmitAsync()).Texts("h1"));
        Assert.Equal(["Deleted “Tax: paid”."], (await (await site.Visitor.OpenFormAsync("/Note/Delete/1")).SubmitAsync()).Texts(".scaffold-message"));
    }

    [Theory]
    [InlineData("Filtered")]
    [InlineData("Unscoped")]
    public async Task What_reads_a_hidden_row_is_left_out(string folder)
    {
        await using var site = await ModelSite.StartAsync<BooksDb>(Provider.Sqlite, new Note { Text = "due", Folder = new() { Name = folder } });

        var shown = await site.ReadAsync("/Note/Show/1");
        var saved = (await (await site.Visitor.OpenFormAsync("/Note/Edit/1")).Set("Text", "paid").SubmitAsync()).ExpectSaved();

        Assert.Equal(["due"], shown.Texts("h1"));
        Assert.Equal(["Text", "Folder", "Invoice", "Length"], shown.Texts("dt"));
        Assert.DoesNotContain(folder, shown.Html + saved.Html);
        Assert.Contains(site.Logs.Entries, entry => entry.Message.StartsWith("Note.Path is left out", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_recursive_property_follows_its_chain_and_a_plain_one_stops()
    {
        var middle = new Folder { Name = "b", Parent = new() { Name = "a" } };
        middle.Children.AddRange(Enumerable.Range(0, 2500).Select(_ => new Folder { Name = "c" }));
        await using var site = await ModelSite.StartAsync<BooksDb>(Provider.Sqlite, middle);

        Assert.Equal("a/b/c", ValueOf(await site.ReadAsync($"/Folder/Show/{middle.Children[0].Id}"), "Path"));
        Assert.Equal("1", ValueOf(await site.ReadAsync($"/Folder/Show/{middle.Parent.Id}"), "Size"));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task Totals_are_right_and_a_list_takes_no_query_for_each_row(Provider provider)
    {
        var march = InvoiceOf("March", lines: 15);
        march.Tags.AddRange(Enumerable.Range(0, 12).Select(_ => new Tag()));
        await using var site = await ModelSite.StartAsync<BooksDb>(provider, [march, .. Enumerable.Range(1, 9).Select(number => InvoiceOf($"No. {number}", number))]);

        var shown = await site.ReadAsync($"/Invoice/Show/{march.Id}");
        site.Meter.Queries = 0;
        var list = await site.ReadAsync("/Invoice");

        Assert.Equal(("150", "12"), (ValueOf(shown, "Total"), ValueOf(shown, "Tag Count")));
        Assert.Equal(["150", "10", "20"], list.Texts("td:nth-child(2)")[..3]);
        Assert.Equal(["12", "0", "0"], list.Texts("td:nth-child(3)")[..3]);
        Assert.Equal(7, site.Meter.Queries);
    }

    [Fact]
    public async Task A_total_of_too_many_rows_is_left_out_unless_the_scope_includes_them()
    {
        await using var site = await ModelSite.StartAsync<BooksDb>(Provider.Sqlite, InvoiceOf("Large", lines: 2001));

        site.Meter.Rows = 0;
        Assert.DoesNotContain("Total", (await site.ReadAsync("/Invoice/Show/1")).Texts("dt"));
        Assert.Equal(["Name", "Tag Count"], (await site.ReadAsync("/Invoice")).Texts("th"));
        Assert.InRange(site.Meter.Rows, 1, 50);

        Assert.Equal("20010", ValueOf(await site.ReadAsync("/WholeInvoice/Show/1"), "Total").Replace(",", "", StringComparison.Ordinal));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_rule_sees_every_row_of_a_collection(Provider provider)
    {
        var invoice = InvoiceOf("Large", lines: 2001);
        invoice.Lines.Add(new() { Amount = 5, IsInternal = true });
        await using var site = await ModelSite.StartAsync<BooksDb>(provider, invoice);
        var form = await site.Visitor.OpenFormAsync("/Invoice/Edit/1");

        Assert.Equal("The total is over the limit.", (await form.Set("Limit", 20014).SubmitAsync()).ErrorOf("Limit"));
        Assert.Equal(invoice.Limit, await site.QueryAsync(db => db.Set<Invoice>().Select(each => each.Limit).SingleAsync()));
        (await form.Set("Limit", 20015).SubmitAsync()).ExpectSaved();
    }

    [Fact]
    public async Task A_rule_sees_the_rows_that_the_post_chose()
    {
        var (small, large) = (InvoiceOf("Small", lines: 1), InvoiceOf("Large", lines: 9));
        large.Tags.AddRange([new(), new()]);
        await using var site = await ModelSite.StartAsync<BooksDb>(Provider.Sqlite, small, large);
        var create = (await site.Visitor.OpenFormAsync("/Payment/Create")).Set("Amount", 50);

        Assert.Contains("More than is owed.", (await create.Set("InvoiceId", small.Id).SubmitAsync()).Text);
        (await create.Set("InvoiceId", large.Id).SubmitAsync()).ExpectSaved();
        Assert.Contains("More than is owed.", (await (await site.Visitor.OpenFormAsync("/Payment/Edit/1")).Set("InvoiceId", small.Id).SubmitAsync()).Text);

        var edit = (await site.Visitor.OpenFormAsync($"/Invoice/Edit/{large.Id}")).Set("Name", "Single");
        Assert.Contains("One tag only.", (await edit.SubmitAsync()).Text);
        Assert.Equal("1", ValueOf((await edit.Set("Tags", large.Tags[0].Id).SubmitAsync()).ExpectSaved(), "Tag Count"));
    }

    private static Invoice InvoiceOf(string name, int lines)
    {
        var invoice = new Invoice { Name = name, Limit = 99999 };
        invoice.Lines.AddRange(Enumerable.Range(0, lines).Select(_ => new Entry { Amount = 10 }));
        return invoice;
    }

    private static string ValueOf(WebPage page, string label) => page.Texts("dd")[Array.IndexOf(page.Texts("dt"), label)];

    public class Invoice : IValidatableObject
    {
        private readonly List<Tag> _tags = [];

        public int Id { get; set; }

        public string Name { get; set; } = "";

        public int Limit { get; set; }

        // begin-snippet: scaffold-computed
        public List<Entry> Lines { get; } = [];

        public int Total => Lines.Sum(line => line.Amount);
        // end-snippet

        public List<Note> Notes { get; } = [];

        public List<Tag> Tags => _tags;

        public int TagCount => _tags.Count;

        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
        {
            if (Total > Limit)
            {
                yield return new("The total is over the limit.", [nameof(Limit)]);
            }

            if (Name == "Single" && TagCount > 1)
            {
                yield return new("One tag only.");
            }
        }
    }

    public class Entry
    {
        public int Id { get; set; }

        public int Amount { get; set; }

        public bool IsInternal { get; set; }
    }

    public class Tag
    {
        public int Id { get; set; }
    }

    [CustomValidation(typeof(Payment), nameof(Check))]
    public class Payment
    {
        public int Id { get; set; }

        public int Amount { get; set; }

        public int InvoiceId { get; set; }

        public Invoice Invoice { get; set; } = null!;

        public static ValidationResult? Check(Payment payment) => payment.Amount > payment.Invoice.Total ? new("More than is owed.") : null;
    }

    public class Folder
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public Folder? Parent { get; set; }

        public List<Folder> Children { get; } = [];

        public string Path => Parent is null ? Name : $"{Parent.Path}/{Name}";

        public int Size => Children.Count;
    }

    public class Note : IValidatableObject
    {
        public int Id { get; set; }

        public string Text { get; set; } = "";

        public int FolderId { get; set; }

        public Folder Folder { get; set; } = null!;

        public int? InvoiceId { get; set; }

        public Invoice? Invoice { get; set; }

        public string Path => $"{Folder.Name}/{Text}";

        public int Length => Text.Length;

        public override string ToString() => $"{Folder.Name}: {Text}";

        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) => Text == Folder.Name ? [new("That is the folder's name.")] : [];
    }

    public class BooksDb(DbContextOptions<BooksDb> options) : DbContext(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            modelBuilder.Entity<Invoice>().HasMany(invoice => invoice.Tags).WithMany();
            modelBuilder.Entity<Folder>().HasQueryFilter(folder => folder.Name != "Filtered");
            modelBuilder.Entity<Payment>();
        }
    }

    public class InvoiceController : ScaffoldController<Invoice>
    {
        protected override IReadOnlyList<string> Columns => ["Name", "Total", "TagCount"];
    }

    public class WholeInvoiceController : ScaffoldController<Invoice>
    {
        protected override IQueryable<Invoice> Scope(IQueryable<Invoice> rows) => rows.Include(invoice => invoice.Lines);
    }

    public class EntryController : ScaffoldController<Entry>
    {
        protected override IQueryable<Entry> Scope(IQueryable<Entry> rows) => rows.Where(entry => !entry.IsInternal);
    }

    public class FolderController : ScaffoldController<Folder>
    {
        protected override IQueryable<Folder> Scope(IQueryable<Folder> rows) => rows.Where(folder => folder.Name != "Unscoped");
    }

    public class NoteController : ScaffoldController<Note>;

    public class PaymentController : ScaffoldController<Payment>;
}
