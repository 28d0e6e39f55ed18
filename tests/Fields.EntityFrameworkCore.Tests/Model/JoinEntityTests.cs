using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests;

public class JoinEntityTests
{
    [Fact]
    public async Task A_list_of_associations_alone_links_to_its_rows_which_have_readable_labels()
    {
        await using var site = await ModelSite.StartAsync<SchoolDb>(Provider.Sqlite, new Seat { Student = new() { Name = "Ann" }, Course = new() { Id = "C/1", Title = "Algebra" } });

        var list = await site.ReadAsync("/Seat");
        var shown = await site.ReadAsync(list.LinkTo("Ann"));

        Assert.Equal(["Student", "Course"], list.Texts("th"));
        Assert.Equal("/Course/Show/C~002f1", list.LinkTo("Algebra"));
        Assert.Equal(["Ann – Algebra"], shown.Texts("h1"));
        Assert.Equal("/Student/Show/1", shown.LinkTo("Ann"));
    }

    public class Student
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";
    }

    public class Course
    {
        public string Id { get; set; } = "";

        public string Title { get; set; } = "";
    }

    [PrimaryKey(nameof(StudentId), nameof(CourseId))]
    public class Seat
    {
        public int StudentId { get; set; }

        public Student Student { get; set; } = null!;

        public string CourseId { get; set; } = "";

        public Course Course { get; set; } = null!;
    }

    public class SchoolDb(DbContextOptions<SchoolDb> options) : DbContext(options)
    {
        public DbSet<Seat> Seats => Set<Seat>();
    }

    public class SeatController : ScaffoldController<Seat>;

    public class StudentController : ScaffoldController<Student>;

    public class CourseController : ScaffoldController<Course>;
}
