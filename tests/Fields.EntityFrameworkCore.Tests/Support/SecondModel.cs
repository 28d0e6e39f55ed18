using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>
/// Gives a running site's contexts another instance of the model than the one that start-up read.
/// Apps meet that when EF's cache is full, or when a tenant has a model of its own.
/// </summary>
public sealed class SecondModel : IModelCacheKeyFactory
{
    public static void Use(IServiceProvider services, DbContextOptionsBuilder options)
    {
        if (services.GetRequiredService<IHostApplicationLifetime>().ApplicationStarted.IsCancellationRequested)
        {
            options.ReplaceService<IModelCacheKeyFactory, SecondModel>();
        }
    }

    public object Create(DbContext context, bool designTime) => (typeof(SecondModel), context.GetType(), designTime);
}
