using FieldEncoding.Audit.Findings;
using FieldEncoding.Audit.Judging;
using FieldEncoding.Audit.Outline;
using FieldEncoding.Audit.Policies;

namespace FieldEncoding.Audit.Walking;

/// <summary>
/// Walks every view from each place that it can start in: its document's start, its layout, or the view that includes it.
/// </summary>
internal sealed class ProjectWalker
{
    private readonly Project _project;
    private readonly Settings _settings;
    private readonly Ledger _ledger;
    private readonly ViewLocator _locator;
    private readonly StepWalker _steps;
    private readonly Dictionary<(View, Origin, Place), PlaceSet> _included = [];

    public ProjectWalker(Project project, Settings settings, Judge judge, Ledger ledger)
    {
        (_project, _settings, _ledger, _locator) = (project, settings, ledger, new(project));
        _steps = new(this, judge, new(project, settings.Rules, ledger), settings.Rules);
    }

    public void Walk()
    {
        var actions = (from renderer in _project.Renderers
                       where renderer.Controller is not null
                       let origin = new Origin(
                           $"{(renderer.Area is null ? "" : "/Areas/" + renderer.Area)}/Views/{renderer.Controller}", renderer.Area)
                       let view = _locator.InUsualFolders(renderer.View, "", origin)
                       where view is not null
                       select (View: view, Renderer: renderer, Origin: origin)).ToLookup(action => action.View);
        var included = _project.Views.SelectMany(view => view.Includes.SelectMany(step => _locator.Find(step, view, OriginOf(view))))
            .ToHashSet();

        foreach (var view in _project.Views)
        {
            foreach (var (_, renderer, origin) in actions[view])
            {
                Start(view, origin, renderer.Policy, renderer.ContentType, hasViewStart: !renderer.IsPartial);
            }

            foreach (var handler in view.Handlers)
            {
                Start(view, OriginOf(view), handler, null, hasViewStart: true);
            }

            if (!actions.Contains(view) && !view.IsPage && !view.IsLayout && (view.ContentType is not null || !included.Contains(view)))
            {
                Start(view);
            }
        }

        // What is left is reached in ways that cannot be seen here, such as from a view in another assembly.
        foreach (var view in _project.Views.OrderBy(included.Contains).Where(view => !_steps.HasWalked(view, 0)))
        {
            Start(view);
        }

        _project.Views.ForEach(WalkUncalledBlocks);
    }

    /// <summary>Walks a partial or a component where it is written.</summary>
    public PlaceSet Include(Step include, Site? site, PlaceSet at, Frame frame)
    {
        var views = _locator.Find(include, frame.View, frame.Origin).Where(view => view.Blocks.Count > 0).ToList();
        if (views.Count == 0)
        {
            var name = (include as PartialView)?.Name ?? (include as Component)?.Name;
            var what =
                $"{(include is PartialView ? "partial" : "component")} {(name is null ? "whose name is not a constant" : $"`{name}`")}";
            _ledger.NoteUnfollowed(frame.View, what);
            if (!at.IsBetweenTags)
            {
                _ledger.Note(
                    site ?? new(frame.View.File, 1, 1, what), at, new(FindingRule.UnknownPlace, "the view that it renders was not followed here"));
            }

            return at;
        }

        return views.Aggregate(
            PlaceSet.None, (end, view) => end.Union(at.Places is [var only] && frame.Doubt is null ? Remembered(view, only) : Run(view)));

        PlaceSet Remembered(View view, Place place) =>
            _included.TryGetValue((view, frame.Origin, place), out var end) ? end : _included[(view, frame.Origin, place)] = Run(view);

        PlaceSet Run(View view) =>
            Render(NewFrame(view, frame.Origin, Policy.Empty) with { Doubt = frame.Doubt }, _ => at, hasViewStart: false);
    }

    private static Origin OriginOf(View view) => new(view.Folder, view.Area);

    private Frame NewFrame(View view, Origin origin, Policy action, Frame? body = null) =>
        new(view, origin, _settings.For(view, origin.Area, action), body);

    private void Start(View view) =>
        Start(view, OriginOf(view), Policy.Empty, null, hasViewStart: !view.Name.StartsWith('_') && !view.IsLayout);

    private void Start(View view, Origin origin, Policy action, string? contentType, bool hasViewStart) =>
        Guarded(
            view, () => Render(NewFrame(view, origin, action), declared => new(_settings.Rules.Start(contentType ?? declared)), hasViewStart));

    private void WalkUncalledBlocks(View view)
    {
        foreach (var block in Enumerable.Range(0, view.Blocks.Count).Where(block => !_steps.HasWalked(view, block)))
        {
            var doubt = block == 0 ? null
                : view.Sections.Any(section => section.Contains(block)) ? "no layout of this project is seen to render its section"
                : "nothing in the view is seen to write this block";
            var frame = NewFrame(view, OriginOf(view), Policy.Empty) with { Doubt = doubt };
            Guarded(view, () => _steps.Block(frame, block, new(_settings.Rules.Start(view.ContentType))));
        }
    }

    /// <summary>Walks a view inside each layout that it may choose.</summary>
    /// <param name="frame">The run of the view.</param>
    /// <param name="start">Where the outermost layout starts, given the content type that the views declare.</param>
    /// <param name="hasViewStart">Whether the <c>_ViewStart</c> files run.</param>
    private PlaceSet Render(Frame frame, Func<string?, PlaceSet> start, bool hasViewStart)
    {
        List<View> nested = [];
        for (var inner = frame; inner is not null; inner = inner.Body)
        {
            nested.Insert(0, inner.View);
        }

        var layouts = LayoutsOf(frame, hasViewStart).Select(layout => nested.Contains(layout!) ? null : layout);
        return layouts.Distinct().Aggregate(
            PlaceSet.None,
            (end, layout) => end.Union(layout is null
                ? _steps.Block(frame, 0, start(nested.Select(view => view.ContentType).FirstOrDefault(type => type is not null)))
                : Render(NewFrame(layout, frame.Origin, Policy.Empty, frame) with { Doubt = frame.Doubt }, start, hasViewStart: false)));
    }

    /// <summary>Null stands for none, and for one that cannot be followed.</summary>
    private IEnumerable<View?> LayoutsOf(Frame frame, bool hasViewStart)
    {
        foreach (var chooser in (hasViewStart ? _locator.StartsOf(frame.View) : []).Prepend(frame.View))
        {
            foreach (var name in chooser.Layouts)
            {
                var found = string.IsNullOrEmpty(name)
                    ? []
                    : _locator.Find(name, chooser.Folder, frame.Origin).Where(view => view.Blocks.Count > 0).ToList();
                if (found.Count == 0 && name != "")
                {
                    _ledger.NoteUnfollowed(chooser, name is null ? "layout whose name is not a constant" : $"layout `{name}`");
                }

                foreach (var layout in found.DefaultIfEmpty())
                {
                    yield return layout;
                }
            }

            if (chooser.AlwaysSetsLayout)
            {
                yield break;
            }
        }

        yield return null;
    }

    private void Guarded(View view, Action walk)
    {
        try
        {
            walk();
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // One view must not cost the audit of the others.
            _ledger.NoteUnreadable(view.File, $"following it failed with {exception.GetType().Name}: {exception.Message}");
        }
    }
}
