using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>Bills with lines, stickers and hooks. No row has a concurrency token.</summary>
public static class Ledger
{
    public static async Task<ModelSite<LedgerDb>> StartAsync(Provider provider, SiteSetup? setup = null)
    {
        var site = await ModelSite.StartAsync<LedgerDb>(provider, setup ?? new(), new Sticker { Name = "Blue" }, new Sticker { Name = "Green" }, new Sticker { Name = "Red" });
        await site.QueryAsync(async db =>
        {
            var payer = new Payer { Name = "Ann" };
            db.Add(new Bill
            {
                Number = "B1",
                Payer = payer,
                Items = { new() { Amount = 50 }, new() { Amount = 6.5m } },
                Stickers = { await db.Stickers.SingleAsync(sticker => sticker.Name == "Blue") },
                Remarks = { new() { Text = "first" } },
            });
            db.Add(new Ticket { Subject = "T1", Replies = { new() { Minutes = 3 }, new() { Minutes = 4 } } });
            return await db.SaveChangesAsync();
        });
        return site;
    }

    public static Task<Bill> BillAsync(this ModelSite<LedgerDb> site) =>
        site.QueryAsync(db => db.Bills.Include(bill => bill.Stickers.OrderBy(sticker => sticker.Name)).AsSplitQuery().SingleAsync(bill => bill.Id == 1));

    public static Task<List<string>> JournalAsync(this ModelSite<LedgerDb> site) =>
        site.QueryAsync(db => db.Set<JournalEntry>().OrderBy(entry => entry.Id).Select(entry => entry.Text).ToListAsync());

    public class Payer
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public bool IsBarred { get; set; }

        public List<Bill> Bills { get; } = [];
    }

    public class Bill
    {
        public int Id { get; set; }

        public string Number { get; set; } = "";

        public string? Note { get; set; }

        public decimal Paid { get; set; }

        public int PayerId { get; set; }

        [DeleteBehavior(DeleteBehavior.Restrict)]
        public Payer Payer { get; set; } = null!;

        public List<Item> Items { get; } = [];

        public List<Sticker> Stickers { get; } = [];

        public List<Remark> Remarks { get; } = [];

        public decimal Total => Items.Sum(item => item.Amount);
    }

    public class Item
    {
        public int Id { get; set; }

        public decimal Amount { get; set; }

        public int BillId { get; set; }

        public Bill Bill { get; set; } = null!;
    }

    public class Remark
    {
        public int Id { get; set; }

        public string Text { get; set; } = "";
    }

    public class Sticker
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        [Editable(false)]
        public List<Bill> Bills { get; } = [];
    }

    public class JournalEntry
    {
        public int Id { get; set; }

        public string Text { get; set; } = "";
    }

    /// <summary>Has no description: its controller overrides members, and it has an edit view of its own.</summary>
    public class Ticket
    {
        public int Id { get; set; }

        public string Subject { get; set; } = "";

        [Editable(false)]
        public int Billed { get; set; }

        public List<Reply> Replies { get; } = [];

        public int Minutes => Replies.Sum(reply => reply.Minutes);
    }

    public class Reply
    {
        public int Id { get; set; }

        public int Minutes { get; set; }
    }

    public class LedgerDb(DbContextOptions<LedgerDb> options) : DbContext(options)
    {
        public DbSet<Payer> Payers => Set<Payer>();

        public DbSet<Bill> Bills => Set<Bill>();

        public DbSet<Item> Items => Set<Item>();

        public DbSet<Sticker> Stickers => Set<Sticker>();

        public DbSet<Ticket> Tickets => Set<Ticket>();

        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            modelBuilder.Entity<Bill>().OwnsMany(bill => bill.Remarks).HasKey(remark => remark.Id);
            modelBuilder.Entity<Bill>().HasIndex(bill => bill.Number).IsUnique();
            modelBuilder.Entity<JournalEntry>();
        }
    }

    // begin-snippet: scaffold-description
    public class BillDescription : IScaffoldDescription<Bill>
    {
        public void Describe(ScaffoldBuilder<Bill> scaffold) => scaffold
            .Label(bill => bill.Number)
            .Columns(bill => bill.Number, bill => bill.Payer.Name, bill => bill.Total)
            .OrderByDescending(bill => bill.Number)
            .Search(bill => bill.Number, bill => bill.Note, bill => bill.Payer.Name)
            .Include(bill => bill.Items)
            .Candidates(bill => bill.Payer, (payer, http) => !payer.IsBarred)
            .BeforeSave((bill, save) =>
            {
                if (bill.Paid > bill.Total)
                {
                    save.Refuse("That is more than the total.", nameof(Bill.Paid));
                }
            })
            .AfterSave((bill, save) => save.Db.Add(new JournalEntry { Text = $"Saved bill {bill.Id}" }))
            .AfterDelete((bill, delete) => delete.Db.Add(new JournalEntry { Text = $"Deleted {bill.Items.Count} items" }));
    }
    // end-snippet

    /// <summary>Writes before it knows whether the save stands.</summary>
    public class PayerDescription : IScaffoldDescription<Payer>
    {
        public void Describe(ScaffoldBuilder<Payer> scaffold) => scaffold
            .BeforeSave(async (payer, save) =>
            {
                save.Db.Add(new JournalEntry { Text = $"Before {payer.Name}" });
                await save.Db.SaveChangesAsync();
            })
            .AfterSave((payer, save) =>
            {
                if (payer.Name == "Nobody")
                {
                    save.Refuse("Nobody cannot pay.");
                }
            })
            .BeforeDelete((payer, delete) =>
            {
                if (payer.IsBarred)
                {
                    delete.Refuse("A barred payer is kept on file.");
                }
            });
    }

    public class BillController : ScaffoldController<Bill>;

    public class PayerController : ScaffoldController<Payer>;

    public class StickerController : ScaffoldController<Sticker>;

    public class ItemController : ScaffoldController<Item>;

    public class TicketController : ScaffoldController<Ticket>
    {
        public async Task<IActionResult> Minutes(string id) => Content($"{(await FindAsync(id))?.Minutes}");

        protected override Task OnSavingAsync(Ticket entity, bool isNew)
        {
            entity.Billed = entity.Minutes;
            return Task.CompletedTask;
        }
    }
}
