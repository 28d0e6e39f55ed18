using FieldEncoding.Escaping;

namespace FieldEncoding;

/// <summary>Rich text, cleaned by the profile that the parameter <c>profile</c> names.</summary>
internal sealed class SanitizeStep : CodecStep
{
    private const string DefaultName = "default";

    // Lazy, so that a program that never sanitizes does not pay for HtmlSanitizer's start-up.
    private static readonly Lazy<RichTextCleaner> BuiltIn = new(() => new(DefaultName, new()));

    private readonly Dictionary<string, RichTextCleaner> _profiles = new(StringComparer.OrdinalIgnoreCase);
    private readonly Predicate<CodecException>? _showsAsText;

    /// <param name="profiles">The named profiles.</param>
    /// <param name="showsAsText">Asked when a text is past a limit. True gives that text escaped, in place of the exception.</param>
    public SanitizeStep(IEnumerable<RichTextCleaner> profiles, Predicate<CodecException>? showsAsText)
        : base("sanitize", Safety.Markup)
    {
        _showsAsText = showsAsText;
        foreach (var profile in profiles)
        {
            _profiles[profile.Name] = profile;
        }
    }

    public override object Encode(object value, CodecParameters parameters)
    {
        var (cleaner, html) = (Find(parameters.Get<string>("profile")?.Trim() ?? DefaultName), ValueText.Of(value));
        try
        {
            return cleaner.Clean(html);
        }
        catch (CodecException refusal)
        {
            if (_showsAsText?.Invoke(refusal) != true)
            {
                throw;
            }

            return MarkupEscaper.Text.Escape(html);
        }
    }

    public override object Decode(object value, CodecParameters parameters) =>
        throw new CodecException("The codec 'sanitize' only encodes: what it removed is gone.");

    private RichTextCleaner Find(string name) =>
        _profiles.GetValueOrDefault(name)
        ?? (name.Equals(DefaultName, StringComparison.OrdinalIgnoreCase) ? BuiltIn.Value : throw new CodecException(
            $"There is no sanitizer profile '{name}'. The known profiles are: {string.Join(", ", _profiles.Keys.Union([DefaultName], _profiles.Comparer).Order())}."));
}
