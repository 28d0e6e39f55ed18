using FieldEncoding.Escaping;
using FieldEncoding.Expressions;
using FieldEncoding.Tracking;

namespace FieldEncoding.Writing;

/// <summary>
/// The text after a value can show that its string is HTML (<c>'@a&lt;br&gt;'</c>), or that it is not (<c>'@a' == b ? c : d</c>).
/// A value to which that matters is written as the text before it suggests, and held back so that it can be swapped.
/// </summary>
internal sealed class HeldStrings(TrackedText text)
{
    private readonly List<HeldString> _strings = [];

    /// <summary>Where the first of them begins, or null.</summary>
    public int? HeldFrom => _strings is [var first, ..] ? first.Start : null;

    /// <summary>Whether later text can change what a value in this hole is written as.</summary>
    public static bool Matter(in Datum datum, Hole hole, Language language)
    {
        ref readonly var script = ref hole.State.Content.Script;
        return hole.IsInString && !script.IsInTag && datum.Form is not (Form.Markup or Form.Html)
            && language is Language.Script or Language.Jsx or Language.Json or Language.Metadata
            && (hole.IsInMarkupString
                ? script.IsInMarkupResult && datum.Text.AsSpan().ContainsAny(MarkupEscaper.HtmlSpecials)
                : datum.Text.Contains('<'));
    }

    /// <returns>The text that the caller is to write for it next.</returns>
    public string Hold(in Datum datum, Hole hole, in ValueSource source)
    {
        var written = hole.Wrap(ScriptValues.InLiteral(datum, hole, hole.IsInMarkupString, text.Options).Text);
        _strings.Add(new(datum, hole, source, written.Length) { Start = text.Length });
        return written;
    }

    public void Shift(int dropped) => _strings.ForEach(held => held.Start -= dropped);

    /// <summary>Writes markup until no string is held, and returns the rest.</summary>
    public ReadOnlySpan<char> WriteMarkup(ReadOnlySpan<char> markup)
    {
        for (; !markup.IsEmpty && _strings.Count > 0; markup = markup[1..])
        {
            var before = text.State.Content.Script.AtValue();
            text.Add(markup[..1], Author.View);

            // Those that were held last are nested deepest, and so are decided first.
            while (_strings is [.., var last] && IsHtml(last, before, markup[0]) is { } isHtml)
            {
                Release(isHtml);
            }
        }

        return markup;
    }

    /// <summary>Whether the value's string is HTML, or null if the character just read leaves that open.</summary>
    private bool? IsHtml(HeldString held, in ScriptState before, char c)
    {
        ref readonly var script = ref text.State.Content.Script;
        var (depth, wasHtml) = (held.Hole.State.Content.Script.Depth, held.Hole.IsInMarkupString);
        if (text.State.Content.Language != held.Hole.State.Content.Language || script.Depth < depth || script.Mode == ScriptMode.Lost)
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

    public void ReleaseAll()
    {
        while (_strings is [.., var last])
        {
            Release(last.Hole.IsInMarkupString);
        }
    }

    private void Release(bool isHtml)
    {
        var held = _strings[^1];
        _strings.RemoveAt(_strings.Count - 1);
        var escaped = ScriptValues.InLiteral(held.Datum, held.Hole, isHtml, text.Options);
        if (isHtml != held.Hole.IsInMarkupString)
        {
            text.Chars.Splice(held.Start, held.Length, held.Hole.Wrap(escaped.Text));
        }

        if (escaped.Remedy is not null)
        {
            text.Report(escaped.Kind, held.Hole, escaped.Remedy, held.Source);
        }
    }

    private sealed record HeldString(Datum Datum, Hole Hole, ValueSource Source, int Length)
    {
        public int Start { get; set; }
    }
}
