using Microsoft.Extensions.DependencyInjection;

namespace Fields.Mvc;

/// <summary>What <c>AddFields</c> returns, for packages that extend the tags.</summary>
public sealed class FieldsBuilder
{
    internal FieldsBuilder(IServiceCollection services) => Services = services;

    /// <summary>The app's services.</summary>
    public IServiceCollection Services { get; }
}
