using FieldEncoding;

namespace Docs.Tests;

// begin-snippet: codecs-own
public sealed class SlugCodec : IValueEncoder
{
    public object Encode(object value, CodecParameters parameters) => $"{value}".ToLowerInvariant().Replace(' ', '-');
}
// end-snippet
