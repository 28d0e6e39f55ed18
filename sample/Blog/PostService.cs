using Microsoft.EntityFrameworkCore;

namespace Blog;

/// <summary>The posts that readers may see.</summary>
public sealed class PostService(DbContext db)
{
    private IQueryable<Post> Published
    {
        get
        {
            var today = DateOnly.FromDateTime(DateTime.UtcNow);
            return db.Set<Post>().AsNoTracking().Where(post => post.Published <= today);
        }
    }

    public Task<List<Post>> LatestAsync(CancellationToken cancellation) =>
        Published.OrderByDescending(post => post.Published).ThenByDescending(post => post.Id).Take(20).ToListAsync(cancellation);

    public Task<Post?> FindAsync(int id, CancellationToken cancellation) => Published.FirstOrDefaultAsync(post => post.Id == id, cancellation);
}
