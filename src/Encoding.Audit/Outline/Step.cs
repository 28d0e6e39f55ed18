using FieldEncoding.Audit.Policies;
using FieldEncoding.Values;

namespace FieldEncoding.Audit.Outline;

/// <summary>One thing that a view does. Conditions are left out, so every branch counts as one that can run.</summary>
internal abstract record Step
{
    /// <summary>The expressions among the steps, at any depth.</summary>
    public static IEnumerable<Write> WritesIn(IEnumerable<Step> steps) => steps.SelectMany(step => step switch
    {
        Write write => [write],
        Choice choice => choice.Arms.SelectMany(WritesIn),
        Loop loop => WritesIn(loop.Body),
        Attempt attempt => attempt.Handlers.Append(attempt.Body).SelectMany(WritesIn),
        Scope scope => WritesIn(scope.Body),
        Tag tag => tag.Attributes.Select(attribute => attribute.Steps).Append(tag.Body).SelectMany(WritesIn),
        _ => [],
    });
}

internal sealed record Markup(string Text) : Step;

/// <summary><c>@x</c>, or a call that writes.</summary>
/// <param name="Site">The expression.</param>
/// <param name="Outcomes">What it writes: one of these.</param>
/// <param name="IsDynamic">The running view will not have its source text.</param>
/// <param name="IsScriptlet">It goes through <c>Output</c>.</param>
/// <param name="Offset">In an attribute, the character of the view at which it starts.</param>
internal sealed record Write(Site Site, Step[] Outcomes, bool IsDynamic, bool IsScriptlet, int? Offset) : Step;

/// <summary>A value that an expression can have.</summary>
/// <param name="Carrier">What kind of object it is.</param>
/// <param name="Pattern">Its text, with a <see cref="Piece"/> for each part that is not known.</param>
/// <param name="Member">The property, field or key that it is read from.</param>
/// <param name="Origin">The encoder or the raw call that made it.</param>
internal sealed record Value(Carrier Carrier, string Pattern, string? Member = null, Site? Origin = null) : Step;

/// <summary>An <c>if</c>, or a <c>switch</c>, which a <c>break</c> leaves.</summary>
internal sealed record Choice(Step[][] Arms, bool IsSwitch) : Step;

internal sealed record Loop(Step[] Body, bool RunsOnce) : Step;

internal sealed record Attempt(Step[] Body, Step[][] Handlers) : Step;

/// <summary><c>break</c>, <c>continue</c>, <c>return</c> or <c>throw</c>.</summary>
internal sealed record Jump(string Keyword) : Step;

/// <summary>The block of a <c>WithCodec</c>.</summary>
internal sealed record Scope(Policy Policy, Step[] Body) : Step;

/// <summary>Runs one of the view's own blocks.</summary>
/// <param name="Block">Its number.</param>
/// <param name="IsHandedOver">It is a template that other code is given, and may write anywhere.</param>
internal sealed record Invoke(int Block, bool IsHandedOver) : Step;

internal sealed record RenderBody : Step;

// In these three, a name that is null is not known.
internal sealed record RenderSection(string? Name) : Step;

internal sealed record PartialView(string? Name) : Step;

internal sealed record Component(string? Name) : Step;

/// <summary>An element with tag helpers.</summary>
internal sealed record Tag(string Name, bool HasEndTag, TagHelper[] Helpers, TagAttribute[] Attributes, Step[] Body) : Step
{
    public TagAttribute? Find(string name) =>
        Array.Find(Attributes, attribute => attribute.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public bool Has(string helper) => Array.Exists(Helpers, other => other.Types.Contains(helper));

    /// <summary>The other views that it stands for.</summary>
    public Step[] Includes => Has("Microsoft.AspNetCore.Mvc.TagHelpers.PartialTagHelper")
        ? [.. (Find("name")?.Constants ?? [null]).Concat(Find("fallback-name")?.Constants ?? []).Select(name => new PartialView(name))]
        : [.. Helpers.Where(helper => helper.Component is not null).Select(helper => new Component(helper.Component))];
}

/// <param name="Types">The full names of its class and of those that it derives from.</param>
/// <param name="Policy">What its <c>[EncodeAs]</c> says for this tag.</param>
/// <param name="Forwards">It writes the tag's attributes on an element of its own making.</param>
/// <param name="Component">The view component that a <c>vc:</c> tag stands for.</param>
internal sealed record TagHelper(string[] Types, Policy Policy, bool Forwards, string? Component);

/// <param name="Name">As the view spells it.</param>
/// <param name="Quote">What stands around its value.</param>
/// <param name="IsBound">Its text goes to a property of a helper.</param>
/// <param name="Steps">Its value.</param>
internal sealed record TagAttribute(string Name, string Quote, bool IsBound, Step[] Steps)
{
    public bool IsConstant => Array.TrueForAll(Steps, step => step is Markup);

    /// <summary>Each text that it can have, with null for one that is not known.</summary>
    public string?[] Constants => Steps switch
    {
        [] => [""],
        [Markup markup] => [markup.Text],
        [Write write] => [.. write.Outcomes.Select(outcome => outcome is Value { Pattern: var text } && !text.Any(Piece.Is) ? text : null)],
        _ => [null],
    };
}
