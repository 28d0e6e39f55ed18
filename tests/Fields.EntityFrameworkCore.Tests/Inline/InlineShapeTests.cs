using System.ComponentModel.DataAnnotations;
using System.Net;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>Children that are not plain lines: join rows, keys that the app makes, shadow keys, soft deletes, scopes and files.</summary>
public class InlineShapeTests
{
    private const string Edit = "/Course/Edit/1";

    public static TheoryData<Provider> Providers => ModelSite.Providers;

    [Theory, MemberData(nameof(Providers))]
    public async Task Join_rows_keep_their_key_and_are_never_there_twice(Provider provider)
    {
        await using var site = await StartAsync(provider);
        Task<string[]> StoredAsync() => site.QueryAsync(db =>
            db.Set<Enrolment>().OrderBy(each => each.CourseId).ThenBy(each => each.PupilId).Select(each => each.Pupil.Name + " " + each.Grade).ToArrayAsync());

        var twice = await (await site.Visitor.OpenFormAsync(Edit)).AddRow("Enrolments", 1, ("PupilId", 1), ("Grade", 2)).SubmitAsync();
        Assert.Equal("Another Enrolment already has this Pupil.", twice.ErrorOf("Enrolments[1].PupilId"));

        (await twice.Form.Set("Enrolments[0].PupilId", 2).Set("Enrolments[0].Grade", 4).Set("Enrolments[1].PupilId", 2).SubmitAsync()).ExpectSaved();
        Assert.Equal(["Ann 4", "Bob 2"], await StoredAsync());

        (await (await site.Visitor.OpenFormAsync(Edit)).RemoveRow("Enrolments", 0).AddRow("Enrolments", 2, ("PupilId", 1), ("Grade", 6)).SubmitAsync()).ExpectSaved();
        Assert.Equal(["Ann 6", "Bob 2"], await StoredAsync());

        var create = (await site.Visitor.OpenFormAsync("/Course/Create")).Set("Name", "Art")
            .AddRow("Enrolments", 0, ("PupilId", 2), ("Grade", 1)).AddRow("Enrolments", 1, ("PupilId", 2), ("Grade", 3));
        var refused = await create.SubmitAsync();
        Assert.NotEmpty(refused.ErrorOf("Enrolments[1].PupilId"));
        (await refused.Form.Set("Enrolments[1].PupilId", 1).SubmitAsync()).ExpectSaved();
        Assert.Equal(["Ann 6", "Bob 2", "Ann 3", "Bob 1"], await StoredAsync());
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_unique_index_is_reported_on_the_row_that_breaks_it(Provider provider)
    {
        await using var site = await StartAsync(provider);

        var page = await (await site.Visitor.OpenFormAsync(Edit)).AddRow("Lessons", 1, ("Title", "Verbs")).AddRow("Lessons", 2, ("Title", "Verbs")).SubmitAsync();
        Assert.Equal("Lessons 3: Another Lesson already has this Title.", page.Summary());

        page = await page.Form.Set("Lessons[2].Title", "Secret").SubmitAsync();
        Assert.Equal("Lessons 3: Another Lesson already has this Title.", page.Summary());
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_soft_delete_marks_the_row_and_the_parents_hook_does_not_count_it(Provider provider)
    {
        await using var site = await StartAsync(provider);

        var form = (await site.Visitor.OpenFormAsync(Edit)).RemoveRow("Lessons", 0).AddRow("Lessons", 1, ("Title", "Verbs"), ("Tutor", 2), ("Minutes", 0));
        (await form.SubmitAsync()).ExpectSaved();

        Assert.Equal(
            ["Nouns True 45 Ann", "Secret False 45 ", "Verbs False 0 Bob"],
            (await site.QueryAsync(db => db.Set<Lesson>().IgnoreQueryFilters().Include(each => each.Tutor).Where(each => EF.Property<int>(each, "CourseId") == 1).ToListAsync()))
                .Select(each => $"{each.Title} {each.IsDeleted} {each.Minutes} {each.Tutor?.Name}").Order());
        Assert.Equal("Secret, Verbs", await site.QueryAsync(db => db.Set<Course>().Select(course => course.Outline).SingleAsync()));
    }

    [Fact]
    public async Task A_childs_scope_hides_rows_and_refuses_a_save_that_leaves_it()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var form = await site.Visitor.OpenFormAsync(Edit);
        Assert.DoesNotContain("Secret", form.Page.Html + (await site.ReadAsync("/Course/Show/1")).Html);

        var page = await form.Set("Lessons[0].Title", "Secrets").SubmitAsync();

        Assert.Equal("Lessons 1: You may not save it with these values.", page.Summary());
        Assert.Equal(["1"], page.Form["Lessons[0].Tutor"]);
        Assert.True(await site.QueryAsync(db => db.Set<Lesson>().AnyAsync(lesson => lesson.Title == "Nouns")));
    }

    [Fact]
    public async Task A_childs_hook_runs_only_for_a_changed_row_and_its_refusal_is_on_that_row()
    {
        await using var site = await StartAsync(Provider.Sqlite);

        (await (await site.Visitor.OpenFormAsync(Edit)).Set("Name", "Greek").SubmitAsync()).ExpectSaved();
        var page = await (await site.Visitor.OpenFormAsync(Edit)).Set("Lessons[0].Minutes", 50).SubmitAsync();

        Assert.Equal("That lesson is fixed.", page.ErrorOf("Lessons[0].Minutes"));
    }

    [Fact]
    public async Task A_parents_hook_can_give_new_rows_their_key_and_a_new_parent_can_start_with_rows()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var form = await site.Visitor.OpenFormAsync("/Course/Create");
        Assert.Equal(["Syllabus"], form["Handouts[0].Name"]);

        (await form.Set("Name", "Art").AddRow("Handouts", 1, ("Name", "Map")).SubmitAsync()).ExpectSaved();
        (await (await site.Visitor.OpenFormAsync("/Course/Edit/2")).AddRow("Handouts", 2, ("Name", "Quiz")).AddRow("Handouts", 3, ("Name", "Key")).SubmitAsync()).ExpectSaved();

        Assert.Equal(
            ["1 Syllabus", "2 Map", "3 Quiz", "4 Key"],
            await site.QueryAsync(db => db.Set<Handout>().OrderBy(each => each.Number).Select(each => each.Number + " " + each.Name).ToArrayAsync()));
    }

    [Fact]
    public async Task The_file_of_a_child_with_no_scaffold_is_served_through_its_parent()
    {
        await using var site = await StartAsync(Provider.Sqlite);

        var shown = await (await site.Visitor.OpenFormAsync(Edit)).AddRow("Handouts", 0, ("Name", "Map")).SubmitFileAsync("Handouts[0].Scan", "north"u8.ToArray());
        var url = shown.ExpectSaved().LinkTo("Download (TXT, 5 B)");

        Assert.Equal("north", (await site.ReadAsync(url)).Html);
        (await (await site.Visitor.OpenFormAsync(Edit)).Set("Handouts[0].Scan.__Clear", "true").SubmitAsync()).ExpectSaved();
        (await site.Visitor.GetAsync(url)).Expect(HttpStatusCode.NotFound);
    }

    [Fact]
    public async Task What_cannot_be_inline_or_has_no_table_stops_start_up()
    {
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => ModelSite.StartAsync<Wrong.Db>(Provider.Sqlite));

        Assert.Contains("Inline of Club 'Visitors', and it takes only a one-to-many association", error.Message);
        Assert.Contains("FeeController overrides OnSavingAsync, which inline rows would pass by. Use BeforeSave in a description of Fee.", error.Message);
        Assert.Contains("FeeController overrides Delete, which inline rows would pass by. Use Require, BeforeDelete and SoftDelete", error.Message);
        Assert.DoesNotContain("overrides Update", error.Message);
        Assert.Contains("Call modelBuilder.AddScaffoldHistory()", error.Message);
        Assert.Contains("names the policy 'Nobody'", error.Message);
    }

    private static async Task<ModelSite<SchoolDb>> StartAsync(Provider provider)
    {
        var ann = new Pupil { Name = "Ann" };
        var site = await ModelSite.StartAsync<SchoolDb>(
            provider, new Course { Name = "Latin", Enrolments = { new() { Pupil = ann, Grade = 1 } }, Lessons = [new() { Title = "Nouns", Tutor = ann }, new() { Title = "Secret" }] });
        await site.QueryAsync(db => db.Add(new Pupil { Name = "Bob" }).Context.SaveChangesAsync());
        return site;
    }

    public class SchoolDb(DbContextOptions<SchoolDb> options) : DbContext(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            modelBuilder.AddScaffoldHistory();
            modelBuilder.Entity<Course>().HasMany(course => course.Lessons).WithOne().IsRequired();
            modelBuilder.Entity<Lesson>().HasQueryFilter(lesson => !lesson.IsDeleted).HasIndex("CourseId", nameof(Lesson.Title)).IsUnique();
            modelBuilder.Entity<Lesson>().Property(lesson => lesson.Minutes).HasDefaultValue(45);
        }
    }

    public class Course
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        [ScaffoldColumn(false)]
        public string Outline { get; set; } = "";

        public List<Enrolment> Enrolments { get; } = [];

        public ICollection<Lesson> Lessons { get; set; } = null!;

        public List<Handout> Handouts { get; } = [];
    }

    public class Pupil
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";
    }

    [PrimaryKey(nameof(CourseId), nameof(PupilId))]
    public class Enrolment
    {
        public int CourseId { get; set; }

        public int PupilId { get; set; }

        public Pupil Pupil { get; set; } = null!;

        public int Grade { get; set; }
    }

    public class Lesson
    {
        public Guid Id { get; set; } = Guid.NewGuid();

        public string Title { get; set; } = "";

        public Pupil? Tutor { get; set; }

        public int Minutes { get; set; }

        [ScaffoldColumn(false)]
        public bool IsDeleted { get; set; }
    }

    [PrimaryKey(nameof(CourseId), nameof(Number))]
    public class Handout
    {
        public int CourseId { get; set; }

        [ScaffoldColumn(false)]
        public int Number { get; set; }

        public string Name { get; set; } = "";

        public byte[]? Scan { get; set; }
    }

    public class Descriptions : IScaffoldDescription<Course>, IScaffoldDescription<Lesson>
    {
        public void Describe(ScaffoldBuilder<Course> scaffold) => scaffold
            .Inline(course => course.Enrolments).Inline(course => course.Lessons).Inline(course => course.Handouts).History()
            .Initialize((course, _) => course.Handouts.Add(new() { Name = "Syllabus" }))
            .BeforeSave((course, change) =>
            {
                course.Handouts.FindAll(each => each.Number == 0).ForEach(each => each.Number = course.Handouts.Max(other => other.Number) + 1);
                change.Db.ChangeTracker.DetectChanges();
                course.Outline = string.Join(", ", course.Lessons.Select(lesson => lesson.Title).Order());
            });

        public void Describe(ScaffoldBuilder<Lesson> scaffold) => scaffold
            .Scope((lesson, _) => !lesson.Title.StartsWith("Secret"))
            .SoftDelete((lesson, _) => lesson.IsDeleted = true)
            .BeforeSave((lesson, change) =>
            {
                if (lesson.Title == "Nouns")
                {
                    change.Refuse("That lesson is fixed.", nameof(Lesson.Minutes));
                }
            });
    }

    public class CourseController : ScaffoldController<Course>;

    public static class Wrong
    {
        public class Db(DbContextOptions<Db> options) : DbContext(options)
        {
            protected override void OnModelCreating(ModelBuilder modelBuilder) => modelBuilder.Entity<Club>().HasMany(club => club.Visitors).WithMany();
        }

        public class Club
        {
            public int Id { get; set; }

            public List<Pupil> Visitors { get; } = [];

            public List<Fee> Fees { get; } = [];
        }

        public class Fee
        {
            public int Id { get; set; }
        }

        public class ClubDescription : IScaffoldDescription<Club>
        {
            public void Describe(ScaffoldBuilder<Club> scaffold) => scaffold.Inline(club => club.Visitors).Inline(club => club.Fees).History("Nobody");
        }

        public class FeeController : ScaffoldController<Fee>
        {
            public override Task<IActionResult> Delete(string? id) => Task.FromResult<IActionResult>(Forbid());

            [NonAction]
            public override Task<IActionResult> Update(string? id) => throw new NotSupportedException();

            protected override Task OnSavingAsync(Fee entity, bool isNew) => Task.CompletedTask;
        }
    }
}
