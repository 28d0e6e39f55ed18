using System.Text;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;

namespace FieldEncoding.AspNetCore;

/// <summary>
/// The <see cref="ViewContext.Writer"/> of a covered view. Helpers such as <c>Html.BeginForm</c> write their markup to it,
/// so the tracker sees that too. What reaches it as a <see cref="TextWriter"/> is trusted.
/// </summary>
internal sealed partial class MarkupWriter(Fragment fragment, ViewContext? context = null, TextWriter? host = null) : TextWriter
{
    public Fragment Fragment { get; private set; } = fragment;

    public ViewContext? Context => context;

    /// <summary>The framework's writer that this one stands in front of.</summary>
    public TextWriter? Host => host;

    /// <summary>The view whose tag helper is running, which is the one that the helper's <c>WithCodec</c> is for.</summary>
    public ViewRun? Author { get; set; }

    /// <summary>Whether this collects an attribute of a tag helper's element, whose markup is the helper's and not a static part.</summary>
    public bool IsAttribute { get; init; }

    public HtmlEncoder Encoder => Fragment.Document.Encoder;

    public IHtmlContent Result => Fragment;

    public override Encoding Encoding => host?.Encoding ?? Encoding.UTF8;

    /// <summary>A writer for a tag helper's own markup, starting where that tag stands.</summary>
    public static MarkupWriter Create(ViewContext context) => new(
        context.Writer is MarkupWriter parent
            ? new(parent.Fragment.Document, parent.Fragment.Place)
            : RenderState.For(context.HttpContext).BeginFragment(context, null, isLayout: true),
        context);

    /// <summary>Whether a writer is one of Razor's buffers, which keep content as objects until the page is finished.</summary>
    public static bool IsViewBuffer(TextWriter writer) =>
        writer.GetType() is { Name: "ViewBufferTextWriter" } type && type.Assembly == typeof(ViewContext).Assembly;

    public void Literal(string constant) => Fragment.Literal(constant);

    /// <inheritdoc cref="Value{T}"/>
    public void Value(string? text) => Fragment.Value(text, default);

    /// <summary>Writes a value escaped for its place, whatever the policy.</summary>
    public void Value<T>(T value)
    {
        if (value is IHtmlContent content)
        {
            Content(content);
        }
        else
        {
            Fragment.Value(value, default);
        }
    }

    public void Append(Fragment child, bool move)
    {
        if (child.View is not null && child.View == Fragment.View)
        {
            // This is a layout taking its body, and the body says what language the two are in.
            Fragment.DeclaredType = child.DeclaredType ?? Fragment.DeclaredType;
        }

        if (Fragment.Fits(child))
        {
            Fragment.Append(child, move);
        }
        else
        {
            Replay.Into(this, child);
        }
    }

    /// <summary>Lets go of what has been written, and goes on from the same place.</summary>
    public Fragment Cut()
    {
        var written = Fragment;
        Fragment = new(written.Document, written.Place);
        return written;
    }

    /// <summary>Passes what has been written to the host.</summary>
    public void DrainToHost()
    {
        if (IsViewBuffer(host!))
        {
            host!.Write((object)Cut());
        }
        else if (Fragment.HasGaps)
        {
            Cut().WriteTo(host!, Encoder);
        }
        else
        {
            host!.Write(Fragment.Text.Span);
            Fragment.ClearText();
        }
    }

    public override void Write(string? value) => Write(value.AsSpan());

    public override void Write(char value) => Write(new ReadOnlySpan<char>(in value));

    public override void Write(char[] buffer, int index, int count) => Write(buffer.AsSpan(index, count));

    public override void Write(ReadOnlySpan<char> buffer)
    {
        if (!buffer.IsEmpty)
        {
            Fragment.Markup(buffer);
        }
    }

    public override void Write(object? value)
    {
        if (value is IHtmlContent content)
        {
            Content(content);
        }
        else
        {
            Write(value?.ToString());
        }
    }

    public override void WriteLine(object? value)
    {
        Write(value);
        WriteLine();
    }

    // The base class would queue each of these to the thread pool.
    public override Task WriteAsync(char value) => WriteAsync(value.ToString());

    public override Task WriteAsync(char[] buffer, int index, int count) => WriteAsync(new string(buffer, index, count));

    public override Task WriteAsync(string? value)
    {
        Write(value);
        return Task.CompletedTask;
    }

    // A partial that is rendered to this writer flushes it on finishing, which must not start the response.
    public override Task FlushAsync() => Task.CompletedTask;
}
