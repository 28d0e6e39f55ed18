using System.Buffers;
using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace FieldEncoding.AspNetCore;

/// <summary>Turns a page's text into the bytes of the response's body.</summary>
internal readonly struct BodySender(HttpContext context, Stream body, Encoder encoder)
{
    private const int ChunkSize = 250 * 1024;

    /// <summary>Room for the longest character, even as a reference.</summary>
    private const int SmallestChunk = 64;

    /// <param name="text">The text.</param>
    /// <param name="isAsync">False for a caller that cannot wait.</param>
    /// <param name="isLast">The page ends here. The server then sends its last bytes along with the end of the response, in one system call.</param>
    public async Task SendAsync(ReadOnlyMemory<char> text, bool isAsync, bool isLast)
    {
        if (text.IsEmpty)
        {
            return;
        }

        // The server's own pipe saves a copy. Middleware that wraps the body may take a pipe's flush for more than a write.
        if (isAsync && ReferenceEquals(context.Features.Get<IHttpResponseBodyFeature>(), context.Features) && context.Response.Body == body)
        {
            await context.Response.StartAsync();
            var pipe = context.Response.BodyWriter;
            while (!text.IsEmpty)
            {
                pipe.Advance(Convert(ref text, pipe.GetSpan(SizeFor(text))));
                if (!isLast || !text.IsEmpty)
                {
                    await pipe.FlushAsync();
                }
            }

            return;
        }

        var chunk = ArrayPool<byte>.Shared.Rent(SizeFor(text));
        try
        {
            while (!text.IsEmpty)
            {
                var length = Convert(ref text, chunk);
                if (isAsync)
                {
                    await body.WriteAsync(chunk.AsMemory(0, length));
                }
                else
                {
                    body.Write(chunk, 0, length);
                }
            }
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(chunk);
        }
    }

    // Markup is mostly ASCII, so two bytes for a character are nearly always enough.
    private static int SizeFor(ReadOnlyMemory<char> text) => (int)Math.Min((2L * text.Length) + SmallestChunk, ChunkSize);

    private int Convert(ref ReadOnlyMemory<char> text, Span<byte> bytes)
    {
        encoder.Convert(text.Span, bytes, flush: false, out var charsUsed, out var bytesUsed, out _);
        text = text[charsUsed..];
        return bytesUsed;
    }
}
