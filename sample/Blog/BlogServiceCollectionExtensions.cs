using Blog;
using Microsoft.EntityFrameworkCore;

namespace Microsoft.Extensions.DependencyInjection;

public static class BlogServiceCollectionExtensions
{
    /// <summary>Adds the blog, with its posts in a context of the app's that maps <see cref="Post"/>.</summary>
    /// <param name="services">The app's services.</param>
    /// <param name="writeUrl">The app's page for writing a post, which the blog links to.</param>
    public static IServiceCollection AddBlog<TContext>(this IServiceCollection services, string? writeUrl = null)
        where TContext : DbContext => services.AddScoped(provider =>
            new PostService(provider.GetRequiredService<TContext>(), provider.GetService<TimeProvider>() ?? TimeProvider.System) { WriteUrl = writeUrl });
}
