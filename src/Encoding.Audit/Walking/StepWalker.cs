using System.Runtime.CompilerServices;
using FieldEncoding.Audit.Judging;
using FieldEncoding.Audit.Outline;

namespace FieldEncoding.Audit.Walking;

/// <summary>Takes a set of places through a view's steps: down every branch, and round each loop until it reaches no new place.</summary>
internal sealed class StepWalker(ProjectWalker views, Judge judge, TagWalker tags, PlaceRules rules)
{
    private const int DeepestRecursion = 2;

    /// <summary>For each block that has been walked, how many walks of it are under way.</summary>
    private readonly Dictionary<(View, int), int> _running = [];

    public bool HasWalked(View view, int block) => _running.ContainsKey((view, block));

    public PlaceSet Block(Frame frame, int block, PlaceSet at, Neighbours around = default)
    {
        var key = (frame.View, block);
        var depth = _running.GetValueOrDefault(key);
        if (depth == DeepestRecursion || block >= frame.View.Blocks.Count)
        {
            return at;
        }

        _running[key] = depth + 1;
        try
        {
            var exits = new Exits();
            var end = Walk(frame.View.Blocks[block], at, frame, around, exits).Union(exits.Take("return"));

            // What follows a block that only throws is still audited.
            return end == PlaceSet.None ? at : end;
        }
        finally
        {
            _running[key] = depth;
        }
    }

    /// <summary>Walks steps that no jump leaves, such as a tag's body.</summary>
    public PlaceSet Apart(Step[] steps, PlaceSet at, Frame frame, Neighbours around = default)
    {
        var exits = new Exits();
        return Walk(steps, at, frame, around, exits).Union(exits.Take("return")) is var end && end != PlaceSet.None ? end : at;
    }

    public PlaceSet Include(Step include, Site? site, PlaceSet at, Frame frame) => views.Include(include, site, at, frame);

    private PlaceSet Walk(Step[] steps, PlaceSet at, Frame frame, Neighbours around, Exits exits)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var isReached = true;
        for (var i = 0; i < steps.Length; i++)
        {
            var before = i == 0 ? around.Before : steps[i - 1] switch { Markup { Text: [.., var last] } => last, Write => 'a', _ => '\0' };
            var after = i + 1 == steps.Length ? around.After : (steps[i + 1] as Markup)?.Text;
            var end = Walk(steps[i], at, frame, new(before, after), isReached ? exits : new());

            // Code that cannot be reached is audited as if the jump were not there.
            isReached &= end != PlaceSet.None;
            at = end == PlaceSet.None ? at : end;
        }

        return isReached ? at : PlaceSet.None;
    }

    private PlaceSet Walk(Step step, PlaceSet at, Frame frame, Neighbours around, Exits exits)
    {
        switch (step)
        {
            case Markup markup:
                return at.After(markup.Text);
            case Write write:
                return write.Outcomes.Aggregate(PlaceSet.None, (end, outcome) => end.Union(outcome switch
                {
                    Value value => judge.Write(write, value, at, frame, around),
                    PartialView or Component => Include(outcome, write.Site, at, frame),
                    _ => Walk(outcome, at, frame, around, exits),
                }));
            case Choice choice:
                var inner = choice.IsSwitch ? new Exits() : exits;
                var ends = choice.Arms.Aggregate(PlaceSet.None, (end, arm) => end.Union(Walk(arm, at, frame, around, inner)));
                return choice.IsSwitch ? ends.Union(inner.Leave(exits)) : ends;
            case Loop loop:
                return Repeat(loop, at, frame, around, exits);
            case Attempt attempt:
                var done = Walk(attempt.Body, at, frame, around, exits);
                return attempt.Handlers.Aggregate(done, (end, handler) => end.Union(Walk(handler, at.Union(done), frame, default, exits)));
            case Jump jump:
                exits.Add(jump.Keyword, at);
                return PlaceSet.None;
            case Scope scope:
                return Walk(scope.Body, at, frame with { Block = scope.Policy.Over(frame.Block) }, around, exits);
            case Invoke { IsHandedOver: true } invoke when !at.IsBetweenTags:
                var doubted = frame with { Doubt = "other code is given this template, and may write it here or as a document of its own" };
                Block(doubted, invoke.Block, at.Union(new(rules.Start(frame.View.ContentType))));
                return at;
            case Invoke invoke:
                return Block(frame, invoke.Block, at, around);
            case RenderBody when frame.Body is { } body:
                return Block(body, 0, at, around);
            case RenderSection { Name: var name } when frame.Body is { } body:
                var blocks = name is null ? body.View.Sections.SelectMany(section => section) : body.View.Sections[name];
                return blocks.Select(block => Block(body, block, at, around))
                    .DefaultIfEmpty(at).Aggregate((one, other) => one.Union(other));
            case PartialView partial:
                // It is rendered and not written here, so it is a document of its own.
                Include(partial, null, new(rules.Start(null)), frame);
                return at;
            case Tag tag:
                return tags.Walk(tag, at, frame, this);
            default:
                return at;
        }
    }

    private PlaceSet Repeat(Loop loop, PlaceSet at, Frame frame, Neighbours around, Exits exits)
    {
        var inner = new Exits();
        while (true)
        {
            var end = Walk(loop.Body, at, frame, around with { After = null }, inner).Union(inner.Take("continue"));
            if (at.Union(end) == at)
            {
                return (loop.RunsOnce ? end : at).Union(inner.Leave(exits));
            }

            at = at.Union(end);
        }
    }

    /// <summary>The places at which jumps have been met, by keyword.</summary>
    private sealed class Exits
    {
        private Dictionary<string, PlaceSet>? _places;

        public void Add(string keyword, PlaceSet at) => (_places ??= [])[keyword] = Take(keyword).Union(at);

        public PlaceSet Take(string keyword) => _places is not null && _places.Remove(keyword, out var at) ? at : PlaceSet.None;

        /// <summary>Ends a loop or a switch: gives the places of its breaks, and passes the other jumps on.</summary>
        public PlaceSet Leave(Exits outer)
        {
            var breaks = Take("break");
            foreach (var (keyword, at) in _places ?? [])
            {
                outer.Add(keyword, at);
            }

            return breaks;
        }
    }
}
