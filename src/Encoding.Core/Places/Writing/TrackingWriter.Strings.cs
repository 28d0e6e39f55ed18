using FieldEncoding.Escaping;
using FieldEncoding.Expressions;
using FieldEncoding.Tracking;

namespace FieldEncoding.Writing;

// The text after a value can show that its string is HTML ('@a<br>'), or that it is not ('@a' == b ? c : d). A value
// to which that matters is written as the text before it suggests, and held back so that it can be swapped.
internal sealed partial class TrackingWriter
{
    private readonly List<HeldString> _strings = [];

    /// <summary>Writes a value in a script's string, and holds it. False means that later text cannot matter, and nothing was written.</summary>
    private bool TryHoldString(in Datum datum, Hole hole, in ValueSource source)
    {
        ref readonly var script = ref hole.State.Content.Script;
        var isHtml = hole.IsInMarkupString;
        if (!hole.IsInString || script.IsInTag || datum.Form is Form.Markup or Form.Html
            || _state.Content.Language is not (Language.Script or Language.Jsx or Language.Json or Language.Metadata) || _suspect is not null
            || !(isHtml ? script.IsInMarkupResult && datum.Text.AsSpan().ContainsAny(MarkupEscaper.HtmlSpecials) : datum.Text.Contains('<')))
        {
            return false;
        }

        var text = hole.Wrap(ScriptValues.InLiteral(datum, hole, isHtml, options).Text);
        _strings.Add(new(datum, hole, source, text.Length) { Start = output.Length });
        WriteData(text, hole, source);
        return true;
    }

    /// <summary>Writes markup until no string is held, and returns the rest.</summary>
    private ReadOnlySpan<char> WriteAfterStrings(ReadOnlySpan<char> markup)
    {
        for (; !markup.IsEmpty && _strings.Count > 0; markup = markup[1..])
        {
            var before = _state.Content.Script.AtValue();
            Track(markup[..1], Author.View);

            // Those that were held last are nested deepest, and so are decided first.
            while (_strings is [.., var last] && IsHtml(last, before, markup[0]) is { } isHtml)
            {
                ReleaseString(isHtml);
            }
        }

        return markup;
    }

    /// <summary>Whether the value's string is HTML, or null if the character just read leaves that open.</summary>
    private bool? IsHtml(HeldString held, in ScriptState before, char c)
    {
        ref readonly var script = ref _state.Content.Script;
        var (depth, wasHtml) = (held.Hole.State.Content.Script.Depth, held.Hole.IsInMarkupString);
        if (_state.Content.Language != held.Hole.State.Content.Language || script.Depth < depth || script.Mode == ScriptMode.Lost)
        {
            return wasHtml;
        }

        if (before.Depth > depth || before.Mode != ScriptMode.Code || Characters.IsSpace(c))
        {
            return !wasHtml && script.Depth == depth && script.HasTag ? true : null;
        }

        if (wasHtml)
        {
            return c == '!' ? null : c != '=';
        }

        // A value that follows another begins a new statement.
        var continuesSum = c is '+' or '.' or '(' or '['
            || ((ScriptValues.IsNamePart(c) || c is '\'' or '"' or '`') && (before.IsInWord || !before.FollowsValue));
        return continuesSum ? null : false;
    }

    private void ReleaseStrings()
    {
        while (_strings is [.., var last])
        {
            ReleaseString(last.Hole.IsInMarkupString);
        }
    }

    private void ReleaseString(bool isHtml)
    {
        var held = _strings[^1];
        _strings.RemoveAt(_strings.Count - 1);
        var escaped = ScriptValues.InLiteral(held.Datum, held.Hole, isHtml, options);
        if (isHtml != held.Hole.IsInMarkupString)
        {
            output.Splice(held.Start, held.Length, held.Hole.Wrap(escaped.Text));
        }

        if (escaped.Remedy is not null)
        {
            Report(escaped.Kind, held.Hole, escaped.Remedy, held.Source);
        }
    }

    private sealed record HeldString(Datum Datum, Hole Hole, ValueSource Source, int Length)
    {
        public int Start { get; set; }
    }
}
