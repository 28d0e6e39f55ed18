using FieldEncoding.Escaping;
using FieldEncoding.Writing;
using Microsoft.AspNetCore.Mvc.TagHelpers;
using Microsoft.AspNetCore.Razor.Runtime.TagHelpers;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FieldEncoding.AspNetCore;

/// <summary>A piece of a bound attribute: text, or an <see cref="EncodedValue"/>.</summary>
internal readonly record struct BoundPart(object Value, bool IsData);

/// <summary>
/// Applies the rules for URLs to those that MVC's own tag helpers bind, which they get as plain strings. It joins the tag's
/// helpers because the view names an attribute only after it has put the value together.
/// </summary>
internal sealed class BoundUrls(ViewRun view, TagHelperExecutionContext tag) : TagHelper
{
    private static readonly Remedy MoreParameters = new(
        FindingRule.Replaced,
        "It begins with an ampersand, and becomes part of the parameter before it. To add parameters, put the ampersand in the view: `?v=1&@more`.");

    // The compiler gives no source text here, so any value may have come from Uri.EscapeDataString.
    private static readonly EncodingHistory MaybeEncoded = EncodingHistory.Empty.Then("url", Safety.Text);

    private readonly Dictionary<string, List<BoundPart>> _parts = new(ReferenceEqualityComparer.Instance);

    private Document Document => view.Target.Fragment.Document;

    /// <summary>Whether the tag whose attributes the view is writing binds a URL, and the policy has a say in it.</summary>
    public static bool AreIn(ViewRun view) =>
        view.Tags.RunningTag is { } tag && view.Policy.Expression.IsPlainAuto
        && (TagBodies.Find<ScriptTagHelper>(tag) ?? TagBodies.Find<LinkTagHelper>(tag) ?? (object?)TagBodies.Find<ImageTagHelper>(tag)) is not null;

    public static void Keep(ViewRun view, string text, List<BoundPart> parts)
    {
        var tag = view.Tags.RunningTag!;
        if (TagBodies.Find<BoundUrls>(tag) is not { } urls)
        {
            tag.Add(urls = new(view, tag));
        }

        urls._parts[text] = parts;
    }

    /// <summary>The one part of an anchor's generated URL that can give it a scheme. Text that the view spells out is its own choice.</summary>
    public static void JudgeProtocol(ViewRun view, TagHelperExecutionContext tag, Document document)
    {
        if (TagBodies.Find<AnchorTagHelper>(tag) is not { Protocol: { Length: > 0 } protocol } || Place.IsConstant(protocol)
            || !view.Policy.Expression.IsPlainAuto)
        {
            return;
        }

        // The comma ends the type of a data: URL, which is when that is judged.
        var url = Escape(document, "<a href=\"", [new(protocol, IsData: true), new("://,", IsData: false)], new("asp-protocol", 0, view.Plan));
        if (url.StartsWith(Remedies.BlockedUrl, StringComparison.Ordinal))
        {
            tag.Output.Attributes.SetAttribute("href", Remedies.BlockedUrl);
        }
    }

    public override void Init(TagHelperContext context)
    {
        if (TagBodies.Find<ScriptTagHelper>(tag) is { } script)
        {
            (script.Src, script.FallbackSrc) = (Escape("<script src=\"", script.Src), Escape("<script src=\"", script.FallbackSrc));
        }

        if (TagBodies.Find<LinkTagHelper>(tag) is { } link)
        {
            (link.Href, link.FallbackHref) = (Escape("<link href=\"", link.Href), Escape("<link href=\"", link.FallbackHref));
        }

        if (TagBodies.Find<ImageTagHelper>(tag) is { } image)
        {
            image.Src = Escape("<img src=\"", image.Src);
        }
    }

    /// <returns>The URL itself, which the helper will escape for HTML.</returns>
    private static string Escape(Document document, string opening, List<BoundPart> parts, in ValueSource source)
    {
        using var buffer = new DocumentBuffer(document.StartOf(null), document.Options);
        buffer.WriteLiteral(opening);
        foreach (var (value, isData) in parts)
        {
            // A constant that begins with an ampersand is the view's way to add a parameter, as in @(big ? "&size=2" : "").
            if (value is string text && (!isData || (text.StartsWith('&') && Place.IsConstant(text))))
            {
                buffer.WriteMarkup(MarkupEscaper.Text.Escape(text));
            }
            else if (value is EncodedValue { IsRaw: true })
            {
                buffer.WriteMarkup(MarkupEscaper.Text.Escape(value.ToString()!));
            }
            else
            {
                if (value is string and ['&', ..] && buffer.Place.Hole.Spot == Spot.UrlComponent && buffer.Text is not [.., '='])
                {
                    document.Options.Findings?.Report(new(FindingKind.Replaced, buffer.Place.Hole.Name, MoreParameters), source);
                }

                buffer.WriteValue(value as EncodedValue ?? new(value, MaybeEncoded), source);
            }
        }

        buffer.WriteLiteral("\"");
        buffer.Complete();
        return Decoders.Html(buffer.Text[opening.Length..^1].ToString());
    }

    private string? Escape(string opening, string? url)
    {
        if (string.IsNullOrEmpty(url) || !_parts.TryGetValue(url, out var parts))
        {
            return url;
        }

        // The helpers copy the attribute from this list, which is read-only in name alone.
        var attributes = (TagHelperAttributeList)tag.Context.AllAttributes;
        var index = attributes.Index().FirstOrDefault(entry => ReferenceEquals(entry.Item.Value, url), (-1, null!)).Index;
        var name = index < 0 ? "a bound attribute" : attributes[index].Name;
        var escaped = Escape(Document, opening, parts, new($"<{tag.Context.TagName} {name}>", 0, view.Plan));
        if (Document.Settings.Mode == EncodingMode.Report)
        {
            return url;
        }

        if (index >= 0)
        {
            attributes[index] = new(name, escaped, attributes[index].ValueStyle);
        }

        return escaped;
    }
}
