using System.Text.Encodings.Web;
using System.Text.Json;

namespace FieldEncoding;

#pragma warning disable CA1822, IDE0060, CS9113
internal sealed class PlaceRules(IEnumerable<string> extraSchemes, IEnumerable<string> urlAttributes, IEnumerable<string> scriptAttributes, JsonSerializerOptions json)
{
    private readonly Place _start = new();

    public static PlaceRules Default { get; } = new([], [], [], JsonSerializerOptions.Web);

    public Place Start(string? contentType) => _start;
}

internal sealed class Place : IEquatable<Place>
{
    public bool IsBetweenTags => true;

    public string Key => "html";

    public bool Equals(Place? other) => other is not null;

    public override bool Equals(object? obj) => obj is Place;

    public override int GetHashCode() => 0;
}

internal readonly record struct ValueSource(string? Expression, int Line, object? Origin);

internal enum FindingKind
{
    Blocked,
    Replaced,
    Changed,
}

internal readonly record struct Finding(FindingKind Kind, string Place, string Remedy);

internal interface IFindingSink
{
    void Report(in Finding finding, in ValueSource source);
}

internal sealed record DocumentOptions(PlaceRules Rules, IFindingSink? Findings = null, bool AsciiOnly = false, HtmlEncoder? StockEncoder = null);

internal sealed class DocumentBuffer(Place start, DocumentOptions options) : IDisposable
{
    private readonly CharBuffer _text = new();

    public Place Start => start;

    public Place Place => start;

    public ReadOnlySpan<char> Text => _text.Span;

    public ReadOnlyMemory<char> Memory => _text.Memory;

    public void WriteLiteral(string literal) => _text.Append(literal);

    public void WriteMarkup(ReadOnlySpan<char> markup) => _text.Append(markup);

    public void WriteClosedMarkup(ReadOnlySpan<char> markup) => _text.Append(markup);

    public void WriteValue<T>(T value, in ValueSource source) => _text.Append(System.Net.WebUtility.HtmlEncode(value?.ToString()));

    public void WriteLocalized(string html, in ValueSource source) => _text.Append(html);

    public bool CanAppend(DocumentBuffer child) => true;

    public void Append(DocumentBuffer child) => _text.Append(child.Text);

    public void Skip(DocumentBuffer child)
    {
    }

    public void Clear() => _text.Clear();

    public void Complete()
    {
    }

    public void Dispose() => _text.Dispose();
}
