using Blog;
using Library.Catalog;
using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;

namespace Library.Storage;

public abstract class LibraryDb(DbContextOptions options) : DbContext(options), IDataProtectionKeyContext
{
    public DbSet<Author> Authors => Set<Author>();

    public DbSet<Book> Books => Set<Book>();

    public DbSet<Tag> Tags => Set<Tag>();

    public DbSet<Post> Posts => Set<Post>();

    public DbSet<DataProtectionKey> DataProtectionKeys => Set<DataProtectionKey>();

    protected override void OnModelCreating(ModelBuilder modelBuilder) =>
        modelBuilder.Entity<Author>().HasIndex(author => author.Name);
}

// EF Core keeps one set of migrations for each context type, and each provider needs its own set.
public sealed class SqliteLibraryDb(DbContextOptions<SqliteLibraryDb> options) : LibraryDb(options);

public sealed class PostgresLibraryDb(DbContextOptions<PostgresLibraryDb> options) : LibraryDb(options);
