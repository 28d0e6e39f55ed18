using System.Text.RegularExpressions;
using FieldEncoding;

namespace Blog;

/// <summary>Found by its name, as the codec <c>slug</c>: "Q&amp;A: what's new?" gives <c>q-a-what-s-new</c>.</summary>
public sealed partial class SlugCodec : IValueEncoder
{
    public object Encode(object value, CodecParameters parameters) =>
        Separators().Replace($"{value}".ToLowerInvariant(), "-").Trim('-');

    [GeneratedRegex(@"[^\p{L}\p{M}\p{N}]+")]
    private static partial Regex Separators();
}
