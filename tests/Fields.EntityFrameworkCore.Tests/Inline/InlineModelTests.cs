using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>Inline rows and history on a tree, on keys that hold a tenant, and on values that are not single columns.</summary>
public class InlineModelTests
{
    public enum Mood
    {
        Calm,
        VeryBusy,
    }

    public static TheoryData<Provider> Providers => ModelSite.Providers;

    [Theory, MemberData(nameof(Providers))]
    public async Task A_root_that_is_its_own_parent_is_not_one_of_its_rows(Provider provider)
    {
        await using var site = await ModelSite.StartAsync<ModelsDb>(provider, new Folder { Name = "Root", Folders = { new() { Name = "Old" } } });
        await site.QueryAsync(db => db.Set<Folder>().ExecuteUpdateAsync(set => set.SetProperty(folder => folder.ParentId, 1)));

        var form = await site.Visitor.OpenFormAsync("/Folder/Edit/1");
        (await form.RemoveRow("Folders", 0).AddRow("Folders", 1, ("Name", "New")).SubmitAsync()).ExpectSaved();

        Assert.Equal(["Root 1", "New 1"], await site.QueryAsync(db => db.Set<Folder>().OrderBy(each => each.Id).Select(each => each.Name + " " + each.ParentId).ToArrayAsync()));
    }

    [Fact]
    public async Task An_action_that_binds_for_itself_refuses_rows_that_it_would_drop()
    {
        await using var site = await ModelSite.StartAsync<ModelsDb>(Provider.Sqlite, new Folder { Name = "Root" });
        var form = (await site.Visitor.OpenFormAsync("/Folder/Edit/1")).AddRow("Folders", 0, ("Name", "New"));

        Assert.Equal("False", (await form.SubmitAsync("/Folder/Rename/1")).Html);
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_row_cannot_choose_what_belongs_to_another_tenant(Provider provider)
    {
        await using var site = await ModelSite.StartAsync<ModelsDb>(provider, new Part { Tenant = 1, Id = 1, Name = "Bolt" }, new Part { Tenant = 2, Id = 2, Name = "Nut" });
        var form = (await site.Visitor.OpenFormAsync("/Kit/Create")).Set("Id", 7);

        Assert.Contains("minimum length of '1'", (await form.SubmitAsync()).Summary());
        var refused = await form.AddRow("Items", 0, ("Part", "2,2"), ("Box.Width", 4)).SubmitAsync();
        Assert.Equal("Items 1, Part: That choice is not available. Choose again.", refused.Summary());
        (await refused.Form.Set("Items[0].Part", "1,1").SubmitAsync()).ExpectSaved();

        form = await site.Visitor.OpenFormAsync("/Kit/Edit/1,7");
        Assert.DoesNotContain("Nut", form.Page.Html);
        Assert.Contains("not available", (await form.Set("Items[0].Part", "2,2").SubmitAsync()).Summary());
        (await form.Set("Items[0].Part", "1,1").Set("Items[0].Box.Width", 5).SubmitAsync()).ExpectSaved();

        Assert.Equal("1 7 1 5", await site.QueryAsync(db => db.Set<Item>().Select(item => $"{item.Tenant} {item.KitId} {item.PartId} {item.Box.Width}").SingleAsync()));
        Assert.Matches(@"^Items: .*: Box: Width\|4\|5$", (await site.ReadAsync("/Kit/Show/1,7?fields-history")).Changes()[0]);
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task The_history_reads_collections_documents_and_a_soft_delete(Provider provider)
    {
        await using var site = await ModelSite.StartAsync<ModelsDb>(
            provider, new Diary { Id = "a/b", Days = [1], Notes = [new() { Text = "one" }, new() { Text = "two" }], Marks = [new() { Value = 1 }] });
        var form = (await site.Visitor.OpenFormAsync("/Diary/Edit/a~002fb")).Set("Mood", "VeryBusy").Set("Days[0]", 2).Set("Notes[1].Text", "three").Set("Marks[0].Value", 2);
        (await form.SubmitAsync()).ExpectSaved();
        (await (await site.Visitor.OpenFormAsync("/Diary/Delete/a~002fb")).SubmitAsync()).ExpectSaved();

        var page = await site.ReadAsync("/Diary/Show/a~002fb?fields-history");

        Assert.Equal(["Deleted", "Changed"], page.Texts("h2"));
        Assert.Equal(["Mood|Calm|Very Busy", "Days|1|2", "Marks|…|…", "Notes: Text|two|three"], page.Changes());
        Assert.StartsWith("Not signed in", page.Texts("article p")[0]);
    }

    public class ModelsDb(DbContextOptions<ModelsDb> options) : DbContext(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            modelBuilder.AddScaffoldHistory().Entity<Folder>();
            modelBuilder.Entity<Kit>().HasMany(kit => kit.Items).WithOne().HasForeignKey(item => new { item.Tenant, item.KitId });
            modelBuilder.Entity<Item>().OwnsOne(item => item.Box);
            modelBuilder.Entity<Item>().HasOne(item => item.Part).WithMany().HasForeignKey(item => new { item.Tenant, item.PartId });
            modelBuilder.Entity<Diary>().OwnsMany(diary => diary.Notes, notes => notes.ToJson()).ComplexCollection(diary => diary.Marks, marks => marks.ToJson());
            modelBuilder.Entity<Diary>().Property(diary => diary.Mood).HasConversion<string>();
        }
    }

    public class Folder
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public int? ParentId { get; set; }

        public Folder? Parent { get; set; }

        public List<Folder> Folders { get; } = [];
    }

    [PrimaryKey(nameof(Tenant), nameof(Id))]
    public class Kit
    {
        [ScaffoldColumn(false)]
        public int Tenant { get; set; }

        public int Id { get; set; }

        [MinLength(1)]
        public List<Item> Items { get; } = [];
    }

    [PrimaryKey(nameof(Tenant), nameof(Id))]
    public class Part
    {
        public int Tenant { get; set; }

        public int Id { get; set; }

        public string Name { get; set; } = "";
    }

    public class Item
    {
        public int Id { get; set; }

        [ScaffoldColumn(false)]
        public int Tenant { get; set; }

        public int KitId { get; set; }

        public int PartId { get; set; }

        public Part Part { get; set; } = null!;

        public Box Box { get; set; } = new();
    }

    public class Box
    {
        public int Width { get; set; }
    }

    public class Diary
    {
        public string Id { get; set; } = "";

        public Mood Mood { get; set; }

        public List<int> Days { get; set; } = [];

        public List<Note> Notes { get; set; } = [];

        public List<Mark> Marks { get; set; } = [];

        [ScaffoldColumn(false)]
        public bool IsDeleted { get; set; }
    }

    public class Note
    {
        public string Text { get; set; } = "";
    }

    public class Mark
    {
        public int Value { get; set; }
    }

    public class Descriptions : IScaffoldDescription<Folder>, IScaffoldDescription<Kit>, IScaffoldDescription<Diary>
    {
        public void Describe(ScaffoldBuilder<Folder> scaffold) => scaffold.Inline(folder => folder.Folders).History();

        public void Describe(ScaffoldBuilder<Kit> scaffold) => scaffold.Inline(kit => kit.Items).History().BeforeSave((kit, _) => kit.Tenant = 1);

        public void Describe(ScaffoldBuilder<Diary> scaffold) => scaffold.History().SoftDelete((diary, _) => diary.IsDeleted = true);
    }

    public class FolderController : ScaffoldController<Folder>
    {
        [HttpPost]
        public async Task<string> Rename(string id) => (await this.TryUpdateEntityAsync((await FindAsync(id))!)).ToString();
    }

    public class KitController : ScaffoldController<Kit>;

    public class DiaryController : ScaffoldController<Diary>;
}
