using System.Collections.Frozen;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.TagHelpers;
using Microsoft.AspNetCore.Razor.Runtime.TagHelpers;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FieldEncoding.AspNetCore;

/// <summary>Runs the bodies of one view's tag helpers in the right place and under the right rules, and writes what the helpers make.</summary>
internal sealed class TagBodies(ViewRun view)
{
    // The elements whose content is not read as their parent's is.
    private static readonly FrozenSet<string> ChangePlace = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase,
        "script", "style", "textarea", "title", "pre", "listing", "xmp", "iframe", "noscript", "noembed", "noframes", "plaintext",
        "svg", "math", "foreignObject", "desc", "annotation-xml");

    // The attributes that say what language another attribute, or the content, is in.
    private static readonly FrozenSet<string> Deciding = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase, "type", "language", "http-equiv", "name", "rel", "attributeName", "encoding");

    private readonly Stack<(TextWriter Writer, MarkupWriter Body, HtmlEncoder Encoder, PolicyScopes Scopes)> _bodies = new();

    /// <summary>The writer of a body that turned out empty, as those of labels and validation messages do.</summary>
    private MarkupWriter? _unused;

    public TagAttributes Attributes => field ??= new(view);

    public bool IsInBody => _bodies.Count > 0;

    public TagHelperExecutionContext? RunningTag => view.Plan.Shape.RunningTag(view.Page);

    public static T? Find<T>(TagHelperExecutionContext tag) where T : class
    {
        for (var i = 0; i < tag.TagHelpers.Count; i++)
        {
            if (tag.TagHelpers[i] is T found)
            {
                return found;
            }
        }

        return null;
    }

    public static void WriteDecidingAttributes(MarkupWriter writer, TagHelperExecutionContext tag)
    {
        // A helper's own value for an attribute comes first, and of two with one name the first counts.
        foreach (var attributes in (ReadOnlySpan<ReadOnlyTagHelperAttributeList>)[tag.Output.Attributes, tag.Context.AllAttributes])
        {
            for (var i = 0; i < attributes.Count; i++)
            {
                if (Deciding.Contains(attributes[i].Name))
                {
                    writer.Literal(" ");
                    attributes[i].CopyTo(writer);
                }
            }
        }
    }

    public void Created(ITagHelper helper)
    {
        var target = view.Target;
        target.Author = view;
        if (helper is CacheTagHelperBase cache && CacheVariant.For(cache, view, target.Fragment) is { } variant)
        {
            RunningTag?.Add(variant);
        }
    }

    public void BeginBody(HtmlEncoder? encoder)
    {
        var around = view.Target.Fragment;
        var tag = RunningTag;
        var scopes = tag is null ? view.Scopes : Enter(tag);
        var start = tag is null ? around.Place : PlaceInside(tag, around);
        var body = _unused?.Fragment is { IsEmpty: true } spare && spare.Document == around.Document && ReferenceEquals(spare.Start, start)
            ? _unused
            : new(new(around.Document, start), view.Context);
        _unused = null;
        _bodies.Push((view.Context.Writer, body, view.Page.HtmlEncoder, view.Scopes));
        view.Context.Writer = view.State.Current = body;
        view.Page.HtmlEncoder = encoder ?? view.Page.HtmlEncoder;
        view.Scopes = scopes;
    }

    public TagHelperContent EndBody()
    {
        if (!_bodies.TryPop(out var open))
        {
            throw new InvalidOperationException("There is no active writing scope to end.");
        }

        (view.Context.Writer, view.Page.HtmlEncoder, view.Scopes) = (open.Writer, open.Encoder, open.Scopes);
        view.Target.Author = view;
        _unused = open.Body.Fragment.IsEmpty ? open.Body : null;
        return _unused is null ? new DefaultTagHelperContent().AppendHtml(open.Body.Fragment) : new DefaultTagHelperContent();
    }

    public void Write(TagHelperOutput output, MarkupWriter target)
    {
        Attributes.Settle(output.Attributes);
        if (RunningTag is { } tag && tag.Output == output)
        {
            BoundUrls.JudgeProtocol(view, tag, target.Fragment.Document);
            if (TaglibCodec(tag, target.Fragment.Document) is { } codec)
            {
                TaglibContent.Mark(output, codec, new($"<{tag.Context.TagName}>", 0, view.Plan));
            }
        }

        target.Content(output);
    }

    private static Place PlaceInside(TagHelperExecutionContext tag, Fragment around)
    {
        if (!around.Place.IsBetweenTags || tag.Output.TagName is not { } name || !ChangePlace.Contains(name))
        {
            return around.Place;
        }

        using var startTag = new Fragment(around.Document, around.Place) { IsFinal = true };
        var writer = new MarkupWriter(startTag);
        writer.Literal("<");
        writer.Write(name);
        WriteDecidingAttributes(writer, tag);
        writer.Literal(">");
        return startTag.Place;
    }

    /// <summary>The scopes inside a tag: rules 1 and 2.</summary>
    private PolicyScopes Enter(TagHelperExecutionContext tag)
    {
        var scopes = view.Scopes;
        var policies = view.State.Settings.Policies;
        for (var i = 0; i < tag.TagHelpers.Count; i++)
        {
            var helper = tag.TagHelpers[i];
            if (helper is EncodeAsTagHelper encodeAs)
            {
                scopes = scopes with { Tag = encodeAs.PolicyInside(policies.Codecs).Over(scopes.Tag) };
            }
            else if (!TrustedCode.Owns(helper.GetType()))
            {
                scopes = scopes with { TagHelper = policies.ForTagHelper(helper.GetType(), tag.Context.TagName).Over(scopes.TagHelper) };
            }
        }

        return scopes;
    }

    /// <returns>Null where the tag's output is written as it stands.</returns>
    private ChannelCodec? TaglibCodec(TagHelperExecutionContext tag, Document document)
    {
        for (var i = 0; i < tag.TagHelpers.Count; i++)
        {
            if (!TrustedCode.Owns(tag.TagHelpers[i].GetType()))
            {
                var codec = Enter(tag).Over(view.Plan.Policy).Taglib;
                return codec.IsPlainRaw || (codec.Kind == ChannelKind.None && document.Filter is null) ? null : codec;
            }
        }

        return null;
    }
}
