using AngleSharp;
using AngleSharp.Css.Parser;
using AngleSharp.Html.Parser;
using Ganss.Xss;

namespace FieldEncoding;

/// <summary>One profile's own HtmlSanitizer. It never changes once built, which is what makes it safe to share.</summary>
internal sealed class RichTextCleaner
{
    private static readonly string[] FormTags =
        ["form", "input", "button", "select", "option", "optgroup", "datalist", "textarea", "keygen", "output", "label", "fieldset", "legend"];

    // A name makes an element a property of document, where it can shadow the page's own.
    private static readonly string[] FormAttributes = ["action", "method", "enctype", "name", "for", "accesskey"];

    // What these hold is a control's own text, or never shown. Any other element that is not allowed loses only its tags.
    private static readonly string[] WithoutWords =
        ["template", "noscript", "noembed", "noframes", "iframe", "title", "textarea", "select", "datalist", "button"];

    // As HtmlSanitizer sets up its own parser: it must see unknown declarations in order to remove them.
    private static readonly IConfiguration WithCss = Configuration.Default.WithCss(
        new CssParserOptions { IsIncludingUnknownDeclarations = true, IsIncludingUnknownRules = true, IsToleratingInvalidSelectors = true });

    // Comments would be removed anyway, at a cost that grows with the square of their number.
    private static readonly HtmlParser Parser = new(new() { IsScripting = true, SkipComments = true }, BrowsingContext.New(WithCss));

    private readonly HtmlSanitizer _sanitizer = new() { HtmlParserFactory = () => Parser, KeepChildNodes = false };
    private readonly StyleConfiner? _confiner;
    private readonly int _maxLength;
    private readonly int _maxDepth;

    public RichTextCleaner(string name, SanitizerProfile profile)
    {
        Name = name.Trim();
        (_maxLength, _maxDepth) = (profile.MaxLength, profile.MaxDepth);
        if (_maxLength < 1 || _maxDepth is < 1 or > MarkupLimits.DepthCeiling)
        {
            throw new CodecException($"The sanitizer profile '{Name}' needs a MaxLength above 0 and a MaxDepth from 1 to {MarkupLimits.DepthCeiling}.");
        }

        _sanitizer.AllowedTags.ExceptWith(FormTags);
        _sanitizer.AllowedAttributes.ExceptWith(FormAttributes);
        _sanitizer.AllowedCssProperties.Remove("position");
        _sanitizer.AllowedSchemes.Add("mailto");
        _sanitizer.AllowDataAttributes = profile.AllowDataAttributes;
        _sanitizer.AllowedClasses.UnionWith(SanitizerList.Split(profile.Classes));
        if (_sanitizer.AllowedClasses.Count > 0)
        {
            _sanitizer.AllowedAttributes.Add("class");
        }

        profile.Tags?.ApplyTo(_sanitizer.AllowedTags);
        profile.Attributes?.ApplyTo(_sanitizer.AllowedAttributes);
        profile.CssProperties?.ApplyTo(_sanitizer.AllowedCssProperties);
        profile.Schemes?.ApplyTo(_sanitizer.AllowedSchemes);
        _sanitizer.RemovingTag += (_, removal) => removal.Cancel = removal.Tag.LocalName is not ("script" or "style");

        // The text of an <xmp> whose tags go is escaped as any other text is, and must not be twice.
        var encodeLiteralText = _sanitizer.EncodeLiteralTextElementContent;
        _sanitizer.EncodeLiteralTextElementContent = element =>
        {
            if (_sanitizer.AllowedTags.Contains(element.NodeName))
            {
                encodeLiteralText(element);
            }
        };

        // A profile that allows position has given its writers the whole page.
        if (_sanitizer.AllowedAttributes.Contains("style") && !_sanitizer.AllowedCssProperties.Contains("position"))
        {
            _confiner = new(_sanitizer.AllowedTags, [.. SanitizerList.Split(profile.CssProperties?.Allow)]);
        }
    }

    public string Name { get; }

    public string Clean(string html)
    {
        if (html.Length > _maxLength)
        {
            throw new CodecException($"Cannot sanitize: the text has {html.Length} characters, and the limit (MaxLength) is {_maxLength}.");
        }

        // Without a tag, the rest may nest otherwise, and an end tag that is then left over would close one of the page's own elements.
        var (clean, hasLeftOutTags) = CleanOnce(html);
        return hasLeftOutTags ? CleanOnce(clean).Html : clean;
    }

    private (string Html, bool HasLeftOutTags) CleanOnce(string html)
    {
        MarkupLimits.Check(html, _maxDepth);
        using var document = _sanitizer.SanitizeDom(html);
        if (document.Body is not { } body)
        {
            return ("", false);
        }

        _confiner?.ConfineChildren(body);

        // One that is never closed was not meant as a tag, as in List<Button>, and holds the rest of the text.
        var withoutWords = Array.FindAll(WithoutWords, name => html.Contains("</" + name, StringComparison.OrdinalIgnoreCase));
        var serializer = new MarkupSerializer(_sanitizer.OutputFormatter, _sanitizer.AllowedTags, withoutWords);
        return (serializer.ChildrenOf(body), serializer.HasLeftOutTags);
    }
}
