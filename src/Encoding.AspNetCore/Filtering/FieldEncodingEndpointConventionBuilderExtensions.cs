using FieldEncoding.AspNetCore;

namespace Microsoft.AspNetCore.Builder;

/// <summary>Sets the encoding policy of endpoints where they are mapped.</summary>
public static class FieldEncodingEndpointConventionBuilderExtensions
{
    /// <summary>Adds <see cref="EncodeAsAttribute"/> to the endpoints. With <c>raw</c>, the final filter leaves their output alone.</summary>
    /// <typeparam name="TBuilder">The kind of endpoint, or group of them.</typeparam>
    /// <param name="builder">The endpoints.</param>
    /// <param name="codec">A codec's name.</param>
    /// <returns>The same builder.</returns>
    public static TBuilder EncodeAs<TBuilder>(this TBuilder builder, string codec)
        where TBuilder : IEndpointConventionBuilder
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(codec);
        return builder.WithMetadata(new EncodeAsAttribute(codec));
    }
}
