using System.Diagnostics.CodeAnalysis;
using System.Text.Encodings.Web;
using BenchmarkDotNet.Attributes;
using FieldEncoding;

namespace Benchmarks;

/// <summary>Escaping into a buffer that is already there, which is the framework's fastest way too.</summary>
[SuppressMessage("Design", "CA1001", Justification = "BenchmarkDotNet calls the clean-up method.")]
public class EscapingBenchmarks
{
    private readonly CharBuffer _ours = new();
    private char[] _theirs = [];
    private string _text = "";
    private TextEncoder _encoder = HtmlEncoder.Default;
    private Codec _codec = null!;

    [Params("html", "javascript")]
    public string Language { get; set; } = "";

    [Params(16, 1024, 65_536)]
    public int Length { get; set; }

    [Params("clean", "1%", "10%", "non-Latin")]
    public string Text { get; set; } = "";

    [GlobalSetup]
    public void SetUp()
    {
        var letters = Text == "non-Latin" ? "Война и мир 吾輩は猫である " : "the quick brown fox jumps ";
        var every = Text switch { "1%" => 100, "10%" => 10, _ => 0 };
        _text = string.Concat(Enumerable.Range(0, Length).Select(i => every > 0 && i % every == 5 ? "<&\"'>"[i / every % 5] : letters[i % letters.Length]));
        _theirs = new char[Length * 10];
        _encoder = Language == "html" ? HtmlEncoder.Default : JavaScriptEncoder.Default;
        _codec = CodecRegistry.Default.Resolve(Language);
    }

    [GlobalCleanup]
    public void CleanUp() => _ours.Dispose();

    [Benchmark(Baseline = true)]
    public int Framework()
    {
        _encoder.Encode(_text, _theirs, out _, out var written);
        return written;
    }

    [Benchmark]
    public int Ours()
    {
        _ours.Clear();
        _codec.Encode(_text.AsSpan(), _ours);
        return _ours.Length;
    }
}
