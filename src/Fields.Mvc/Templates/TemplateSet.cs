using System.Collections.Concurrent;
using Microsoft.Extensions.Primitives;

namespace Fields.Mvc;

/// <summary>The lookups made for one action and theme, found or not.</summary>
internal sealed class TemplateSet(TemplateFinder finder, TemplateSite site)
{
    private readonly ConcurrentDictionary<TemplateQuery, Template?> _found = new();
    private readonly ConcurrentDictionary<IChangeToken, bool> _tokens = new();
    private readonly int _version = HotReload.Version;
    private bool _isWatching;

    /// <summary>False after a hot reload, or once a view compiled at run time has changed.</summary>
    public bool IsCurrent => _version == HotReload.Version && (!_isWatching || !_tokens.Any(token => token.Key.HasChanged));

    public Template? Find(in TemplateQuery query) => _found.TryGetValue(query, out var template) ? template : FindKnown(query);

    /// <summary>Finds a template that has one place. A name such as <c>tables/wide</c> gives <c>tables/_wide.cshtml</c>.</summary>
    public Template? FindFixed<TModel>(string folder, string name)
    {
        if (finder.Known(name) is not { } known)
        {
            return null;
        }

        var query = new TemplateQuery(null, known, folder, SkipsCatchAlls: true, LooseName: typeof(TModel).Name);
        return _found.TryGetValue(query, out var template)
            ? template
            : _found[query] = finder.Search(LookupOrder.Fixed(folder, site.Theme), known.Insert(known.LastIndexOf('/') + 1, "_"), typeof(TModel), this);
    }

    public void Watch(IList<IChangeToken>? tokens)
    {
        foreach (var token in tokens ?? [])
        {
            _tokens.TryAdd(token, true);
            _isWatching = true;
        }
    }

    private Template? FindKnown(TemplateQuery query)
    {
        if (finder.Known(query.Name) is not { } name)
        {
            return null;
        }

        query = query with { Name = name, Folder = finder.Known(query.Folder), LooseName = finder.Known(query.LooseName) };
        return _found.TryGetValue(query, out var template)
            ? template
            : _found[query] = finder.Search(LookupOrder.Steps(site, query), "_" + name, typeof(FieldModel), this);
    }
}
