using Blog;
using Microsoft.EntityFrameworkCore;

namespace Microsoft.Extensions.DependencyInjection;

public static class BlogServiceCollectionExtensions
{
    /// <summary>Adds the blog, with its posts in a context of the app's that maps <see cref="Post"/>.</summary>
    public static IServiceCollection AddBlog<TContext>(this IServiceCollection services)
        where TContext : DbContext =>
        services.AddScoped(provider => new PostService(provider.GetRequiredService<TContext>()));
}
