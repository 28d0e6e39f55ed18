using Microsoft.EntityFrameworkCore.Storage;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>An execution strategy that tries again at once after a timeout.</summary>
public sealed class RetryingFactory(ExecutionStrategyDependencies dependencies) : IExecutionStrategyFactory
{
    public IExecutionStrategy Create() => new Retrying(dependencies);

    private sealed class Retrying(ExecutionStrategyDependencies dependencies) : ExecutionStrategy(dependencies, 3, TimeSpan.Zero)
    {
        protected override bool ShouldRetryOn(Exception exception) => exception is TimeoutException;
    }
}
