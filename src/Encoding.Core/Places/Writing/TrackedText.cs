using FieldEncoding.Tracking;

namespace FieldEncoding.Writing;

/// <summary>A document's text, and the tracker's state at its end. All that is added is read back, so the state is that of the real output.</summary>
internal sealed class TrackedText(CharBuffer chars, DocumentOptions options)
{
    public MarkupState State;

    public CharBuffer Chars => chars;

    public DocumentOptions Options => options;

    public int Length => chars.Length;

    public Scan Add(scoped ReadOnlySpan<char> text, Author author)
    {
        var scan = new Scan(options.Rules, author);
        chars.Append(text);
        State.Read(text, ref scan);
        return scan;
    }

    public void Report(FindingKind kind, Hole hole, Remedy remedy, in ValueSource source, string? scheme = null) =>
        options.Findings?.Report(new(kind, hole.Name, remedy) { Scheme = scheme }, source);
}
