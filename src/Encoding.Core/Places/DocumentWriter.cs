using System.Runtime.CompilerServices;
using System.Text;
using Microsoft.AspNetCore.Html;

namespace FieldEncoding;

/// <summary>Writes a document without Razor, and escapes each value for the place where it lands.</summary>
/// <remarks>Dispose it at the end of the document: text that could still turn into a URL's scheme is held back until then.</remarks>
/// <example>
/// <code>
/// using var document = new DocumentWriter(Console.Out);
/// document.WriteMarkup("&lt;a href=\"/search?q=").WriteValue(query).WriteMarkup("\"&gt;Search&lt;/a&gt;");
/// </code>
/// </example>
public sealed class DocumentWriter : IDisposable
{
    private readonly TextWriter _output;
    private readonly DocumentBuffer _buffer;
    private readonly Origin _origin = new();
    private readonly WarningList _warnings = new();
    private char? _highSurrogate;
    private bool _isDisposed;

    /// <summary>Starts a document.</summary>
    /// <param name="output">Receives the text. It is neither flushed nor closed.</param>
    /// <param name="contentType">The media type of HTML, XML, JSON, JavaScript, CSS, CSV or plain text. In any other <c>text/</c> type a value is escaped for HTML and kept on its line. The rest count as HTML.</param>
    public DocumentWriter(TextWriter output, string contentType = "text/html")
    {
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(contentType);
        _output = output;
        _buffer = new(PlaceRules.Default.Start(contentType), new(PlaceRules.Default, _warnings));
    }

    /// <summary>What a script gets for the values in its strings. The default is <see cref="ScriptStrings.Guarded"/>.</summary>
    public ScriptStrings ScriptStrings
    {
        get => _origin.ScriptStrings;
        init => _origin.ScriptStrings = value;
    }

    /// <summary>Why values were blocked or replaced, each reason once. No value is ever part of it.</summary>
    public IReadOnlyList<string> Warnings => _warnings.Messages;

    /// <summary>Writes the document's own text as it is. Never pass it text that a user can influence.</summary>
    /// <returns>This writer.</returns>
    public DocumentWriter WriteMarkup(string? markup)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        _buffer.WriteMarkup(markup);
        return Send();
    }

    /// <summary>Writes data. As in Razor, <see cref="IHtmlContent"/> other than an <see cref="EncodedValue"/> is written as it is.</summary>
    /// <param name="value">The data.</param>
    /// <param name="expression">Leave this to the compiler. It shows, for example, that the value is already percent-encoded.</param>
    /// <returns>This writer.</returns>
    public DocumentWriter WriteValue<T>(T value, [CallerArgumentExpression(nameof(value))] string? expression = null)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        if (value is IHtmlContent content and not EncodedValue)
        {
            return WriteMarkup(EncodedValue.From(content).ToString());
        }

        _buffer.WriteValue(value, new(expression, 0, _origin));
        return Send();
    }

    /// <summary>Ends the document and writes what was held back.</summary>
    public void Dispose()
    {
        if (!_isDisposed)
        {
            _isDisposed = true;
            using (_buffer)
            {
                _buffer.Complete();
                Send();
            }
        }
    }

    private DocumentWriter Send()
    {
        var text = _buffer.Text;
        if (_highSurrogate is null && !text.ContainsAnyInRange('\ud800', '\udfff'))
        {
            _output.Write(text);
        }
        else
        {
            // Half a surrogate pair makes a StreamWriter throw. The other half may come with the next write.
            var all = $"{_highSurrogate}{text}";
            _highSurrogate = !_isDisposed && char.IsHighSurrogate(all[^1]) ? all[^1] : null;
            _output.Write(Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(_highSurrogate is null ? all : all[..^1])));
        }

        _buffer.Clear();
        return this;
    }

    private sealed class Origin : IValueOrigin
    {
        public ScriptStrings ScriptStrings { get; set; }
    }

    private sealed class WarningList : IFindingSink
    {
        public List<string> Messages { get; } = [];

        public void Report(in Finding finding, in ValueSource source)
        {
            var message = $"{finding.Kind} a value in {finding.Place}. {finding.Remedy.Rule.Id}: It {finding.Remedy.For(null)}";
            if (!Messages.Contains(message))
            {
                Messages.Add(message);
            }
        }
    }
}
