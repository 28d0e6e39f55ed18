using Microsoft.EntityFrameworkCore;

namespace Blog;

/// <summary>One page of posts, newest first.</summary>
public sealed record PostPage(IReadOnlyList<Post> Posts, int Number, bool HasOlder);

/// <summary>The posts that readers may see.</summary>
public sealed class PostService(DbContext db, TimeProvider clock)
{
    private const int PageSize = 20;

    /// <summary>The date in the server's time zone, by which posts are published.</summary>
    public DateOnly Today => DateOnly.FromDateTime(clock.GetLocalNow().DateTime);

    /// <summary>The app's page for writing a post, if it has one.</summary>
    public string? WriteUrl { get; init; }

    private IQueryable<Post> Published
    {
        get
        {
            var today = Today;
            return db.Set<Post>().AsNoTracking().Where(post => post.Published <= today);
        }
    }

    public async Task<PostPage> PageAsync(int number, CancellationToken cancellation)
    {
        number = Math.Clamp(number, 1, int.MaxValue / PageSize);
        var posts = await Published.OrderByDescending(post => post.Published).ThenByDescending(post => post.Id)
            .Skip((number - 1) * PageSize).Take(PageSize + 1).ToListAsync(cancellation);
        return new([.. posts.Take(PageSize)], number, HasOlder: posts.Count > PageSize);
    }

    public Task<Post?> FindAsync(int id, CancellationToken cancellation) => Published.FirstOrDefaultAsync(post => post.Id == id, cancellation);
}
