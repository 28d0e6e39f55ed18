using FieldEncoding.Audit.Findings;
using FieldEncoding.Audit.Outline;
using FieldEncoding.Audit.Policies;
using FieldEncoding.Tracking;
using FieldEncoding.Values;

namespace FieldEncoding.Audit.Walking;

/// <summary>
/// Walks an element with tag helpers. A helper is taken to write the element as it stands, unless it is known to do otherwise.
/// </summary>
internal sealed class TagWalker(Project project, PlaceRules rules, Ledger ledger)
{
    private const string Framework = "Microsoft.AspNetCore.Mvc.TagHelpers.";

    private static readonly string[] WriteNoTags =
        [Framework + "EnvironmentTagHelper", Framework + "CacheTagHelper", Framework + "DistributedCacheTagHelper"];

    private static readonly string[] BindUrls = [Framework + "ScriptTagHelper", Framework + "LinkTagHelper", Framework + "ImageTagHelper"];

    private readonly PlaceSet _html = new(rules.Start(null));

    public PlaceSet Walk(Tag tag, PlaceSet at, Frame frame, StepWalker steps)
    {
        var inside = frame with { TagHelper = tag.Helpers.Aggregate(frame.TagHelper, (policy, helper) => helper.Policy.Over(policy)) };
        if (!tag.Has("FieldEncoding.AspNetCore.EncodeAsTagHelper") || tag.Find("encode-as")?.Constants is not { } codecs || codecs is [""])
        {
            return WalkElement(tag, at, at.IsBetweenTags ? at : _html, frame, inside, steps);
        }

        var codec = codecs is [{ } name] ? new(name, "encode-as") : NamedCodec.Unknown;
        if (codec.Links is ["none" or "raw" or "auto"] || codec == NamedCodec.Unknown)
        {
            return WalkElement(
                tag, at, at.IsBetweenTags ? at : _html, frame, inside with { Tag = new Policy(codec, codec).Over(frame.Tag) }, steps);
        }

        // The output is a document of its own, of which the codec makes one value. An HTML codec is itself the escaping of what is in it.
        var hasTags = tag.Includes.Length > 0 || NamesOf(tag).Any(other => other.Length > 0)
            || tag.Body.Any(step => step is Tag || (step is Markup markup && markup.Text.Contains('<')));
        var whole = hasTags && Piece.OfCodec(codec.Name) != Piece.HtmlEscaped ? _html : new(rules.Start("text/plain"));
        WalkElement(tag, whole, whole, frame, inside with { Tag = Policy.Of("encode-as", "auto", "auto") }, steps);
        return at;
    }

    /// <param name="tag">The element.</param>
    /// <param name="at">Where it stands.</param>
    /// <param name="forAttributes">Where the start tag stands that its attributes are escaped in.</param>
    /// <param name="frame">The run of the view.</param>
    /// <param name="inside">The same, with the policy of the body.</param>
    /// <param name="steps">Walks the attributes and the body.</param>
    private PlaceSet WalkElement(Tag tag, PlaceSet at, PlaceSet forAttributes, Frame frame, Frame inside, StepWalker steps)
    {
        var opened = WalkAttributes(tag, forAttributes.After("<" + tag.Name), frame, steps, isJudged: true);
        if (tag.Includes is { Length: > 0 } includes)
        {
            return includes.Aggregate(PlaceSet.None, (end, include) => end.Union(steps.Include(include, null, at, frame)));
        }

        return NamesOf(tag).Aggregate(PlaceSet.None, (end, name) =>
        {
            if (name.Length == 0)
            {
                return end.Union(steps.Apart(tag.Body, at, inside));
            }

            var start = !at.IsBetweenTags ? at.After("<" + name)
                : name == tag.Name ? opened
                : WalkAttributes(tag, at.After("<" + name), frame, steps, isJudged: false);
            var body = steps.Apart(tag.Body, start.After(tag.HasEndTag ? ">" : " />"), inside, new('>', "</"));
            return end.Union(tag.HasEndTag ? body.After($"</{name}>") : body);
        });
    }

    /// <summary>The names that the element may end up with. An empty one stands for no tags.</summary>
    private IEnumerable<string> NamesOf(Tag tag) =>
        Array.Exists(WriteNoTags, tag.Has) ? [""] : tag.Helpers
            .SelectMany(helper => helper.Types)
            .SelectMany(type => project.TagNames[type].Concat(project.BodyReaders.Contains(type) ? [tag.Name] : []))
            .Distinct()
            .DefaultIfEmpty(tag.Name);

    private PlaceSet WalkAttributes(Tag tag, PlaceSet at, Frame frame, StepWalker steps, bool isJudged)
    {
        var forwards = Array.Exists(tag.Helpers, helper => helper.Forwards);
        if (forwards && frame.Policy.Expression?.Links is ["none" or "raw"])
        {
            frame = frame with { Block = new Policy(NamedCodec.Auto, null).Over(frame.Block) };
        }

        // The constant ones first, because one such as a script's type can decide how the others are read.
        var attributes = tag.Attributes.Where(attribute => isJudged || attribute.IsConstant);
        foreach (var attribute in attributes.OrderBy(attribute => !attribute.IsConstant))
        {
            var url = attribute.IsBound ? BoundUrl(tag, attribute) : null;
            if (attribute.IsBound && url is null && !(attribute.Name == "type" && tag.Has(Framework + "ScriptTagHelper")))
            {
                foreach (var write in Step.WritesIn(attribute.Steps))
                {
                    ledger.Note(write.Site, "a tag helper's property", default);
                }

                continue;
            }

            var name = url ?? (forwards ? ForwardedName(attribute.Name) : attribute.Name);
            var (quote, start) = (attribute.Quote, at.After($" {name}={attribute.Quote}"));
            at = steps.Apart(attribute.Steps, start, url is null ? frame : frame with { IsInBoundUrl = true }, new(quote[0], quote))
                .After(quote);
        }

        return at;
    }

    /// <summary>The attribute that a URL bound by one of MVC's helpers is escaped for.</summary>
    private static string? BoundUrl(Tag tag, TagAttribute attribute) =>
        attribute.Name.ToLowerInvariant().Replace("asp-fallback-", "") is ("src" or "href") and var name && Array.Exists(BindUrls, tag.Has)
            ? name
            : null;

    /// <summary>Such a helper takes a prefix off, as in <c>widget-onclick</c>. Which prefix is a setting of its own.</summary>
    private string ForwardedName(string name) =>
        name.Split('-', 2) is [not ("data" or "aria"), var rest] && IsText(name) && !IsText(rest) ? rest : name;

    private bool IsText(string attribute) => _html.After($"<input {attribute}=\"").Places[0].State.Content.Language == Language.Text;
}
