using System.ComponentModel.DataAnnotations;
using System.Net;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests;

public class StampTests
{
    private readonly Member _ann = new() { Id = 1, UserName = "ann", PasswordHash = "secret-z", SecurityStamp = "secret-z", ConcurrencyStamp = "secret-z" };
    private readonly Member _bob = new() { Id = 2, UserName = "bob", PasswordHash = "secret-a", SecurityStamp = "secret-a", ConcurrencyStamp = "secret-a" };

    [Fact]
    public async Task Identitys_secrets_are_not_shown_searched_or_sorted_by()
    {
        await using var site = await ModelSite.StartAsync<AccountDb>(Provider.Sqlite, _ann, _bob, new IdentityRole("admin") { Id = "1", ConcurrencyStamp = "secret" });

        foreach (var url in new[] { "/Member", "/Member/Show/1", "/Member/Edit/1", "/Member/Create", "/Role", "/Role/Show/1", "/Role/Edit/1" })
        {
            Assert.DoesNotMatch("secret|Password ?Hash|(Security|Concurrency) ?Stamp", (await site.ReadAsync(url)).Html);
        }

        Assert.Empty((await site.ReadAsync("/Member?q=secret")).FirstColumn);
        var usual = (await site.ReadAsync("/Member")).FirstColumn;
        foreach (var name in new[] { "PasswordHash", "SecurityStamp", "ConcurrencyStamp" })
        {
            Assert.Equal(usual, (await site.ReadAsync($"/Member?sort={name}")).FirstColumn);
        }
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_post_cannot_set_Identitys_secrets(Provider provider)
    {
        await using var site = await ModelSite.StartAsync<AccountDb>(provider, _ann);

        foreach (var (url, id) in new[] { ("/Member/Edit/1", 1), ("/Member/Create", 7) })
        {
            var form = (await site.Visitor.OpenFormAsync(url)).Set("Id", id).Set("UserName", $"user {id}");
            (await form.Set("PasswordHash", "forged").Set("SecurityStamp", "forged").Set("ConcurrencyStamp", "forged").SubmitAsync()).ExpectSaved();
        }

        var stored = await site.QueryAsync(db => db.Set<Member>().OrderBy(member => member.Id).ToListAsync());
        Assert.Equal(("user 1", "secret-z", "secret-z"), (stored[0].UserName, stored[0].PasswordHash, stored[0].SecurityStamp));
        Assert.Null(stored[1].PasswordHash);
        Assert.All([stored[0].ConcurrencyStamp, stored[1].ConcurrencyStamp, stored[1].SecurityStamp], stamp => Assert.True(Guid.TryParse(stamp, out _), stamp));
    }

    [Fact]
    public async Task A_text_version_is_hidden_and_renewed_and_a_token_that_is_data_is_edited()
    {
        await using var site = await ModelSite.StartAsync<AccountDb>(Provider.Sqlite, new Card { Surname = "Old", ETag = "first" });
        Task<Card> StoredAsync() => site.QueryAsync(db => db.Set<Card>().SingleAsync());
        var form = await site.Visitor.OpenFormAsync("/Card/Edit/1");
        Assert.Empty(form["ETag"]);

        (await form.SubmitAsync()).ExpectSaved();
        Assert.Equal("first", (await StoredAsync()).ETag);

        (await form.Set("Surname", "New").SubmitAsync()).ExpectSaved();
        var stored = await StoredAsync();
        Assert.Equal(("New", 8), (stored.Surname, stored.ETag.Length));
        (await form.Set("Surname", "Late").SubmitAsync()).Expect(HttpStatusCode.Conflict);
    }

    public class Member : IdentityUser<int>
    {
        public override string? PasswordHash { get; set; }
    }

    public class Card
    {
        public int Id { get; set; }

        [ConcurrencyCheck]
        public string Surname { get; set; } = "";

        [ConcurrencyCheck, MaxLength(8)]
        public string ETag { get; set; } = "";
    }

    public class AccountDb(DbContextOptions<AccountDb> options) : DbContext(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            modelBuilder.Entity<Member>().Property(member => member.Id).ValueGeneratedNever();
            modelBuilder.Entity<Member>().Property(member => member.ConcurrencyStamp).IsConcurrencyToken();
            modelBuilder.Entity<IdentityRole>();
            modelBuilder.Entity<Card>();
        }
    }

    public class MemberController : ScaffoldController<Member>;

    public class RoleController : ScaffoldController<IdentityRole>;

    public class CardController : ScaffoldController<Card>;
}
