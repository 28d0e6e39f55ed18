namespace FieldEncoding;

/// <summary>What is current for the running code. The registry and the request share one async-local, since each one that is set slows every request.</summary>
internal sealed class CodecActivation : IDisposable
{
    private static readonly AsyncLocal<CodecActivation?> Ambient = new();

    private readonly CodecActivation? _outer = Ambient.Value;
    private object? _request;
    private bool _isDisposed;

    /// <summary>Makes the registry, and the request if there is one, current.</summary>
    public CodecActivation(CodecRegistry registry, object? request = null)
    {
        (Registry, _request) = (registry, request);
        Ambient.Value = this;
    }

    public static CodecActivation? Current => Ambient.Value;

    public CodecRegistry Registry { get; }

    /// <summary>The host's object for the request that is being served.</summary>
    public object? Request => _request ?? _outer?.Request;

    /// <summary>Hides the request from work that it started and that outlives it.</summary>
    public void EndRequest() => _request = null;

    public void Dispose()
    {
        if (!_isDisposed)
        {
            _isDisposed = true;
            Ambient.Value = _outer;
        }
    }
}
