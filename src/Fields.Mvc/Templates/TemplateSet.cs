using System.Collections.Concurrent;
using Microsoft.Extensions.Primitives;

namespace Fields.Mvc;

/// <summary>The lookups made for one action and theme, found or not.</summary>
internal sealed class TemplateSet(TemplateFinder finder, TemplateSite site)
{
    private const int MaxEntries = 4096;

    private readonly ConcurrentDictionary<TemplateQuery, Template?> _found = new();
    private readonly ConcurrentDictionary<IChangeToken, bool> _tokens = new();
    private readonly int _version = HotReload.Version;

    /// <summary>False after a hot reload, or once a view compiled at run time has changed.</summary>
    public bool IsCurrent => _version == HotReload.Version && (!_isWatching || !_tokens.Any(token => token.Key.HasChanged));

    private bool _isWatching;

    public Template? Find(in TemplateQuery query) =>
        _found.TryGetValue(query, out var template)
            ? template
            : Keep(query, finder.Search(LookupOrder.Steps(site, query), "_" + query.Name, typeof(FieldModel), this));

    /// <summary>Finds a template that has one place. A name such as <c>tables/wide</c> gives <c>tables/_wide.cshtml</c>.</summary>
    public Template? FindFixed<TModel>(string folder, string name)
    {
        var query = new TemplateQuery(null, name, folder, SkipsCatchAlls: true, LooseName: typeof(TModel).Name);
        return _found.TryGetValue(query, out var template)
            ? template
            : Keep(query, finder.Search(LookupOrder.Fixed(folder, site.Theme), name.Insert(name.LastIndexOf('/') + 1, "_"), typeof(TModel), this));
    }

    public void Watch(IList<IChangeToken>? tokens)
    {
        foreach (var token in tokens ?? [])
        {
            _tokens.TryAdd(token, true);
            _isWatching = true;
        }
    }

    private Template? Keep(TemplateQuery query, Template? template)
    {
        if (_found.Count >= MaxEntries)
        {
            _found.Clear();
        }

        return _found[query] = template;
    }
}
