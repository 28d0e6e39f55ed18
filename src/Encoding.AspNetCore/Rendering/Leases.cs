namespace FieldEncoding.AspNetCore;

/// <summary>The fragments of one response, whose buffers go back to the pool together. An app may await several view components at once.</summary>
internal sealed class Leases
{
    private List<Fragment>? _fragments = [];

    /// <summary>Does nothing once the response has ended: content that an app has kept can still make fragments then.</summary>
    public void Add(Fragment fragment)
    {
        lock (this)
        {
            _fragments?.Add(fragment);
        }
    }

    public void Return()
    {
        lock (this)
        {
            _fragments?.ForEach(fragment => fragment.Dispose());
            _fragments = null;
        }
    }
}
