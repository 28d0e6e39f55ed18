using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace ReleasedScaffolds.Tests;

public class Writer
{
    public int Id { get; set; }

    public string Name { get; set; } = "";

    public bool IsRetired { get; set; }

    public List<Novel> Novels { get; } = [];

    public int Pages => Novels.Sum(novel => novel.Pages);
}

public class Novel
{
    public int Id { get; set; }

    [ScaffoldColumn(false)]
    public string Shelf { get; set; } = "open";

    public string Title { get; set; } = "";

    public int WriterId { get; set; }

    public Writer Writer { get; set; } = null!;

    public int Pages { get; set; }

    public decimal Price { get; set; }

    [DataType(DataType.MultilineText)]
    public string? Blurb { get; set; }

    public List<Topic> Topics { get; } = [];

    public override string ToString() => Title;
}

public class Topic
{
    public int Id { get; set; }

    public string Name { get; set; } = "";
}

public class Memo
{
    public int Id { get; set; }

    public string Text { get; set; } = "";
}

public class Visit
{
    public int Id { get; set; }

    public string Action { get; set; } = "";
}

public class PressDb(DbContextOptions<PressDb> options) : DbContext(options)
{
    public DbSet<Writer> Writers => Set<Writer>();

    public DbSet<Novel> Novels => Set<Novel>();

    public DbSet<Topic> Topics => Set<Topic>();

    public DbSet<Memo> Memos => Set<Memo>();

    public DbSet<Visit> Visits => Set<Visit>();

    protected override void OnModelCreating(ModelBuilder modelBuilder) => modelBuilder.Entity<Novel>().HasMany(novel => novel.Topics).WithMany();
}
