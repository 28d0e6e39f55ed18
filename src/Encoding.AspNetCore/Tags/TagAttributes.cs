using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Razor.Runtime.TagHelpers;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FieldEncoding.AspNetCore;

/// <summary>
/// Builds the attributes of a tag helper's element that hold expressions. Helpers read and rewrite these as finished HTML,
/// so each is escaped inside a start tag of its own, and then cut out of it.
/// </summary>
internal sealed class TagAttributes(ViewRun view)
{
    private BoundAttributeWriter? _bound;
    private Dictionary<string, Fragment>? _unnamed;
    private TagHelperExecutionContext _tag = null!;
    private MarkupWriter? _value;
    private string _name = "";
    private HtmlAttributeValueStyle _style;
    private bool _isConditional;
    private bool _isDone;
    private bool _hasLineBreak;
    private int _start;

    public void BeginBound() => (_bound ??= new(view)).Begin();

    public string EndBound()
    {
        var (text, steps) = (_bound ??= new(view)).End();
        if (steps is not null && text.Length > 0)
        {
            (_unnamed ??= new(ReferenceEqualityComparer.Instance))[text] = steps;
        }

        return text;
    }

    /// <summary>Escapes the <c>data-</c> attributes that no helper has changed, now that their names are known.</summary>
    public void Settle(TagHelperAttributeList attributes)
    {
        for (var i = 0; _unnamed is { Count: > 0 } && i < attributes.Count; i++)
        {
            if (attributes[i] is { Value: HtmlString { Value: { } text } } attribute && _unnamed.Remove(text, out var steps))
            {
                attributes[i] = new(attribute.Name, steps, attribute.ValueStyle);
            }
        }
    }

    /// <summary>The same for a tag that passes its attributes on as finished HTML. Under any other codec than <c>auto</c> they stay text.</summary>
    public void SettleForwarded(TagHelperAttributeList attributes)
    {
        if (_unnamed is not { Count: > 0 } || !view.Policy.Expression.IsPlainAuto || view.Tags.RunningTag is not { } tag)
        {
            return;
        }

        Settle(attributes);
        for (var i = 0; i < attributes.Count; i++)
        {
            if (attributes[i] is { Value: Fragment steps } attribute && attribute.Name.StartsWith("data-", StringComparison.OrdinalIgnoreCase))
            {
                (_tag, _name, _style, _hasLineBreak) = (tag, attribute.Name, attribute.ValueStyle, true);
                var value = Open();
                value.Content(steps);
                attributes[i] = new(_name, Close(value.Fragment), _style);
            }
        }
    }

    public void Begin(TagHelperExecutionContext tag, string name, int partCount, HtmlAttributeValueStyle style) =>
        (_tag, _name, _style, _isConditional, _isDone, _hasLineBreak, _value) = (tag, name, style, partCount == 1, false, false, null);

    public void Add<T>(string? space, T value, bool isLiteral, string? expression, int offset)
    {
        if (_isConditional && string.IsNullOrEmpty(space) && value is null or bool)
        {
            _isDone = true;
            if (value is true)
            {
                _tag.AddHtmlAttribute(_name, _name, _style);
            }
            else
            {
                _tag.AddTagHelperAttribute(_name, value?.ToString() ?? "", _style);
            }

            return;
        }

        var outer = view.Context.Writer;
        view.Context.Writer = _value ??= Open();

        // A templated delegate may write a tag of its own meanwhile.
        var own = (_tag, _name, _style, _isConditional, _hasLineBreak, _value, _start);
        try
        {
            // What a field tag passes on is text, whatever the view's own expressions hold.
            using var scope = view.Policy.Expression.Kind is ChannelKind.None or ChannelKind.Raw && TagBodies.Find<IForwardsAttributes>(_tag) is not null
                ? view.WithCodec("auto", null, null, null)
                : null;
            var before = _value.Fragment.Text.Length;
            view.Attributes.WritePart(space, value, isLiteral, expression, offset);
            ((_tag, _name, _style, _isConditional, _hasLineBreak, _value, _start), _isDone) = (own, false);
            _hasLineBreak |= !isLiteral && _value.Fragment.Text.Span[before..].Count('\n') > space.AsSpan().Count('\n');
        }
        finally
        {
            view.Context.Writer = outer;
        }
    }

    public void End()
    {
        if (!_isDone)
        {
            _tag.AddHtmlAttribute(_name, _value is null ? HtmlString.Empty : Close(_value.Fragment), _style);
        }
    }

    private string Quote => _style == HtmlAttributeValueStyle.SingleQuotes ? "'" : "\"";

    private MarkupWriter Open()
    {
        var around = view.Target.Fragment;
        var writer = new MarkupWriter(new(around.Document, around.Place.IsBetweenTags ? around.Place : around.Document.StartOf(null)), view.Context)
        {
            IsAttribute = true,
        };
        var forwarder = TagBodies.Find<IForwardsAttributes>(_tag);
        writer.Literal("<");
        writer.Literal(forwarder is null ? _tag.Context.TagName : "input");
        TagBodies.WriteDecidingAttributes(writer, _tag);
        writer.Literal(" ");
        writer.Literal(forwarder?.TargetOf(_name) ?? _name);
        writer.Literal("=");
        writer.Literal(Quote);
        _start = writer.Fragment.Text.Length;
        if (TagBodies.Find<EncodeAsTagHelper>(_tag) is not null)
        {
            // encode-as needs the values apart from the markup, to encode each only once.
            writer.Cut();
            _start = -1;
        }

        return writer;
    }

    private IHtmlContent Close(Fragment value)
    {
        if (_start < 0)
        {
            return value;
        }

        using (value)
        {
            value.Literal(Quote);
            value.Complete();
            var text = (value.HasGaps ? value.ToString() : value.Text.Span)[_start..^1].ToString();

            // The element may yet land in a script's string, which a value's line break would end.
            return new HtmlString(_hasLineBreak ? text.Replace("\n", "&#xA;", StringComparison.Ordinal) : text);
        }
    }
}
