using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using FieldEncoding.Tracking;
using FieldEncoding.Writing;

namespace FieldEncoding.AspNetCore;

/// <summary>
/// Follows a view while other code has put a writer of its own in the context: an uncovered layout that runs a section,
/// or a helper that takes a templated delegate as a string.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Its writers hold only fragments, which the response owns.")]
internal sealed partial class ForeignOutput(ViewRun view)
{
    private Stack<(MarkupWriter? Adapter, Fragment? Around)>? _blocks;
    private MarkupWriter? _adapter;

    /// <summary>The adapter has had nothing but white space, which says nothing about its language.</summary>
    private bool _isBlank;

    /// <summary>The writer that stands in front of the context's.</summary>
    /// <param name="literal">The markup that is about to be written, if that is what it is.</param>
    public MarkupWriter Adapt(string? literal = null)
    {
        if (_adapter is null || _adapter.Host != view.Context.Writer || (_isBlank && IsBlind(_adapter) && !string.IsNullOrWhiteSpace(literal)))
        {
            _isBlank = true;
            var document = view.State.Current?.Fragment.Document ?? new(view.State.Settings, view.State.Services);
            var around = _blocks is { Count: > 0 } ? _blocks.Peek().Around?.Place : null;
            var start = around is not null && Continues(around.Hole, literal) ? around : document.StartOf(view.Plan.ContentType);
            _adapter = new(new(document, start), view.Context, view.Context.Writer);
        }

        _isBlank &= literal is not null && literal.AsSpan().IsWhiteSpace();
        return _adapter;
    }

    /// <summary>Whether this writer's text becomes a string, which may be put anywhere.</summary>
    public bool IsBlind(MarkupWriter target) => target == _adapter && !MarkupWriter.IsViewBuffer(target.Host!);

    /// <summary>Nothing says when such a writer will be read, so it gets each write at once.</summary>
    public void Drain(MarkupWriter target)
    {
        if (target == _adapter)
        {
            target.DrainToHost();
        }
    }

    public void BeginBlock()
    {
        var outer = _adapter?.Host == view.Context.Writer ? _adapter : null;
        (_blocks ??= new()).Push((outer, (outer ?? view.Context.Writer as MarkupWriter)?.Fragment));
    }

    public void EndBlock()
    {
        if (_adapter is { } adapter && adapter.Host == view.Context.Writer && IsBlind(adapter))
        {
            adapter.Fragment.Complete();
            adapter.DrainToHost();
        }

        _adapter = (_blocks is { Count: > 0 } ? _blocks.Pop().Adapter : null) ?? _adapter;
    }

    // Nothing says where the string will go. It is taken for more of the script or style around it only where a statement begins,
    // and only if it begins as one. Anything else is a document of its own, whose values are escaped as stock Razor escapes them.
    private static bool Continues(Hole around, ReadOnlySpan<char> literal) =>
        literal.TrimStart() is [not '<', ..] && !StringTags.AreIn(literal) && around switch
        {
            { Spot: Spot.ScriptValue, IsInExpression: false, State.Content.Script.IsAtStatement: true } => Statement().IsMatch(literal),
            { Spot: Spot.StyleValue, State.Content.Style.IsAtStatement: true } => literal.ContainsAny('{', ':'),
            _ => false,
        };

    // A comment, a keyword, or a name that is assigned to or called. "Signed in (" and "Total: " are neither.
    [GeneratedRegex(@"\A\s*(?:/[/*]|[(;!]|['""]use strict|(?:var|let|const|function|class|import|async|await|new)\s|(?:if|for|while|switch|try)\s*[({]|[\w$.]+(?:\(|\[|\s*[-+|?]*=))")]
    private static partial Regex Statement();
}
