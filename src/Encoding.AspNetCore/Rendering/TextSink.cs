using System.Text;

namespace FieldEncoding.AspNetCore;

/// <summary>The end of a view that is rendered to a writer of the app's own. The response has no say in it.</summary>
internal sealed class TextSink(TextWriter output, RenderServices services) : DocumentSink
{
    public override Encoding Encoding => output.Encoding;

    public override Task FlushAsync() => SendAsync(isEnd: false);

    public override async ValueTask DisposeAsync()
    {
        await SendAsync(isEnd: true);
        await base.DisposeAsync();
    }

    protected override Fragment Begin(Fragment? first)
    {
        var document = new Document(first?.Document.Settings ?? services.Settings.Current, services, Encoding);
        return new(document, document.StartOf(first?.DeclaredType)) { IsFinal = true };
    }

    private async Task SendAsync(bool isEnd)
    {
        var (head, tail) = Ready(isEnd);
        await output.WriteAsync(string.Concat(head.Span, tail.Span));
        Sent();
    }
}
