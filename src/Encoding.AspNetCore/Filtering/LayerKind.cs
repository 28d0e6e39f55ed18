namespace FieldEncoding.AspNetCore;

/// <summary>What a <see cref="FilterLayer"/> is wrapped around.</summary>
internal enum LayerKind
{
    Middleware,

    Endpoint,

    /// <summary>An endpoint whose output is all final. Its layer only tells the layers outside it so.</summary>
    RawEndpoint,
}
