using AngleSharp;
using Ganss.Xss;

namespace FieldEncoding;

/// <summary>One profile's own HtmlSanitizer. It never changes once built, which is what makes it safe to share.</summary>
internal sealed class RichTextCleaner
{
    private static readonly string[] FormTags =
        ["form", "input", "button", "select", "option", "optgroup", "datalist", "textarea", "keygen", "output", "label", "fieldset", "legend"];

    // A name makes an element a property of document, where it can shadow the page's own.
    private static readonly string[] FormAttributes = ["action", "method", "enctype", "name", "for", "accesskey"];

    private readonly HtmlSanitizer _sanitizer = new();
    private readonly int _maxLength;
    private readonly int _maxDepth;

    public RichTextCleaner(string name, SanitizerProfile profile)
    {
        Name = name.Trim();
        (_maxLength, _maxDepth) = (profile.MaxLength, profile.MaxDepth);
        if (_maxLength < 1 || _maxDepth is < 1 or > BoundedHtmlParser.DepthCeiling)
        {
            throw new CodecException($"The sanitizer profile '{Name}' needs a MaxLength above 0 and a MaxDepth from 1 to {BoundedHtmlParser.DepthCeiling}.");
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
    }

    public string Name { get; }

    public string Clean(string html)
    {
        if (html.Length > _maxLength)
        {
            throw new CodecException($"Cannot sanitize: the text has {html.Length} characters, and the limit (MaxLength) is {_maxLength}.");
        }

        using var document = BoundedHtmlParser.Parse(html, _maxDepth);
        if (document.Body is not { } body)
        {
            return "";
        }

        _sanitizer.SanitizeDom(document, body);
        return body.ChildNodes.ToHtml(_sanitizer.OutputFormatter);
    }
}
