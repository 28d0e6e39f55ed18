using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests;

public class TenantKeyTests
{
    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_stored_row_chooses_among_its_own_tenants_rows(Provider provider)
    {
        await using var site = await StartAsync(provider);
        var form = await site.Visitor.OpenFormAsync("/Job/Edit/1");

        Assert.Equal(["Ours", "Ours too"], Choices(form));
        Assert.Contains("not available", (await form.Set("Client", "2,1").SubmitAsync()).ErrorOf("Client"));
        Assert.Equal([(1, 1, 1)], await StoredAsync(site));

        (await form.Set("Client", "1,2").Set("Payer", "").Set("TenantId", 2).SubmitAsync()).ExpectSaved();
        Assert.Equal([(1, 2, null)], await StoredAsync(site));
    }

    [Theory]
    [InlineData("Job", 2)]
    [InlineData("LateJob", 3)]
    public async Task A_new_row_keeps_the_tenant_that_the_app_gives_it(string controller, int choices)
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var form = (await site.Visitor.OpenFormAsync($"/{controller}/Create")).Set("Name", "New");

        Assert.Equal(choices, Choices(form).Length);
        Assert.Contains("required", (await form.SubmitAsync()).ErrorOf("Client"));
        Assert.Contains("not available", (await form.Set("Client", "2,1").SubmitAsync()).ErrorOf("Client"));
        (await form.Set("Client", "1,2").SubmitAsync()).ExpectSaved();
        Assert.Equal([(1, 1, 1), (1, 2, null)], await StoredAsync(site));
    }

    [Fact]
    public async Task A_post_does_not_supply_a_tenant_that_the_app_has_not_set()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var form = (await site.Visitor.OpenFormAsync("/BareJob/Create")).Set("Name", "New").Set("Client", "2,1");

        Assert.Contains("nothing was saved", (await form.SubmitAsync()).Text);
        Assert.Equal("False 0", (await form.SubmitAsync("/Own/Bind?tenant=0")).Html);
        Assert.Equal("False 1", (await form.SubmitAsync("/Own/Bind?tenant=1")).Html);
        Assert.Equal("True 2", (await form.SubmitAsync("/Own/Bind?tenant=2")).Html);
        Assert.Single(await StoredAsync(site));
    }

    [Fact]
    public async Task Clearing_a_choice_keeps_a_nullable_tenant()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        await site.QueryAsync(db => db.Add(new Memo { TenantId = 1, ClientId = 1 }).Context.SaveChangesAsync());

        (await (await site.Visitor.OpenFormAsync("/Memo/Edit/1")).Set("Client", "").SubmitAsync()).ExpectSaved();

        var stored = await site.QueryAsync(db => db.Set<Memo>().SingleAsync());
        Assert.Equal((1, null), (stored.TenantId, stored.ClientId));
    }

    private static string[] Choices(WebForm form) => form.Page.Texts("[name=Client] option:not([value=''])");

    private static Task<ModelSite<TenantDb>> StartAsync(Provider provider) => ModelSite.StartAsync<TenantDb>(
        provider,
        new Client { TenantId = 1, Id = 1, Name = "Ours" },
        new Client { TenantId = 1, Id = 2, Name = "Ours too" },
        new Client { TenantId = 2, Id = 1, Name = "Theirs" },
        new Job { TenantId = 1, ClientId = 1, PayerId = 1, Name = "Roof" });

    private static async Task<List<(int, int, int?)>> StoredAsync(ModelSite<TenantDb> site) =>
        (await site.QueryAsync(db => db.Set<Job>().OrderBy(job => job.Id).ToListAsync())).ConvertAll(job => (job.TenantId, job.ClientId, job.PayerId));

    [PrimaryKey(nameof(TenantId), nameof(Id))]
    public class Client
    {
        [ScaffoldColumn(false)]
        public int TenantId { get; set; }

        public int Id { get; set; }

        public string Name { get; set; } = "";
    }

    public class Job
    {
        public int Id { get; set; }

        [ScaffoldColumn(false)]
        public int TenantId { get; set; }

        public string Name { get; set; } = "";

        public int ClientId { get; set; }

        public Client Client { get; set; } = null!;

        public int? PayerId { get; set; }

        public Client? Payer { get; set; }
    }

    public class Memo
    {
        public int Id { get; set; }

        [Editable(false)]
        public int? TenantId { get; set; }

        public int? ClientId { get; set; }

        public Client? Client { get; set; }
    }

    public class TenantDb(DbContextOptions<TenantDb> options) : DbContext(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            modelBuilder.Entity<Job>().HasOne(job => job.Client).WithMany().HasForeignKey(job => new { job.TenantId, job.ClientId });
            modelBuilder.Entity<Job>().HasOne(job => job.Payer).WithMany().HasForeignKey(job => new { job.TenantId, job.PayerId });
            modelBuilder.Entity<Memo>().HasOne(memo => memo.Client).WithMany().HasForeignKey(memo => new { memo.TenantId, memo.ClientId });
        }
    }

    public class JobController : ScaffoldController<Job>
    {
        protected override Job NewEntity() => new() { TenantId = 1 };
    }

    public class LateJobController : ScaffoldController<Job>
    {
        protected override Task OnSavingAsync(Job entity, bool isNew)
        {
            entity.TenantId = 1;
            return Task.CompletedTask;
        }
    }

    public class MemoController : ScaffoldController<Memo>;

    public class BareJobController : ScaffoldController<Job>;

    public class OwnController : Controller
    {
        [HttpPost]
        public async Task<string> Bind(int tenant)
        {
            var job = new Job { TenantId = tenant };
            return $"{await this.TryUpdateEntityAsync(job)} {job.TenantId}";
        }
    }
}
