using System.ComponentModel;
using System.Reflection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

/// <summary>The scaffolds that the request's user may open, for any page of the app. It runs no query.</summary>
public sealed class ScaffoldMenu
{
    private readonly HttpContext _http;
    private readonly ScaffoldDirectory _directory;
    private readonly ControllerActionDescriptor? _action;
    private readonly ControllerActionDescriptor? _home;
    private List<ScaffoldMenuGroup>? _groups;

    private ScaffoldMenu(HttpContext http)
    {
        var action = http.GetEndpoint()?.Metadata.GetMetadata<Microsoft.AspNetCore.Mvc.Abstractions.ActionDescriptor>();
        (_http, _directory, _action) = (http, http.RequestServices.GetRequiredService<ScaffoldDirectory>(), action as ControllerActionDescriptor);
        _home = _directory.HomeOf(Scaffold.AreaOf(action));
    }

    /// <summary>What the back office is called: the app's phrase <c>fields.scaffold.site</c>, else its home controller's <c>[DisplayName]</c>.</summary>
    public string Title => Words.Find("fields.scaffold.site")
        ?? _home?.ControllerTypeInfo.GetCustomAttribute<DisplayNameAttribute>()?.DisplayName ?? Words.Get("fields.scaffold.site");

    /// <summary>The URL of the app's <see cref="ScaffoldHomeController"/>, or null if it has none.</summary>
    public string? HomeUrl => _home is null ? null : field ??= _http.RequestServices.GetRequiredService<LinkGenerator>()
        .GetPathByAction(_http, _home.ActionName, _home.ControllerName, new { area = Scaffold.AreaOf(_home), id = (string?)null });

    /// <summary>Whether the request is for the home page.</summary>
    public bool IsHome => _home is not null && _home.Id == _action?.Id;

    private Phrases Words => _http.RequestServices.GetRequiredService<Phrases>();

    private EntityRequest Request => EntityRequest.For(_http);

    /// <summary>The request's menu.</summary>
    /// <param name="context">The request.</param>
    public static ScaffoldMenu For(HttpContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        return (ScaffoldMenu)(context.Items[typeof(ScaffoldMenu)] ??= new ScaffoldMenu(context));
    }

    /// <inheritdoc cref="ScaffoldPage.Phrase"/>
    public string Phrase(string key, params object[] arguments) => Words.Get(key, arguments);

    /// <summary>The lists in their groups. They are those that the permission check would let the user into.</summary>
    public async Task<IReadOnlyList<ScaffoldMenuGroup>> GroupsAsync()
    {
        if (_groups is not null)
        {
            return _groups;
        }

        await Request.Properties.PrepareAsync();
        var items = new List<(MenuPlace Place, ScaffoldMenuItem Item)>();
        foreach (var type in _directory.All.Select(scaffold => scaffold.Entity).Distinct().Select(Request.Types.Get))
        {
            var place = Request.Scaffolds.Catalog.For(type.ClrType).LastOrDefault(description => description.Menu is not null)?.Menu ?? new();
            if (!place.IsLeftOut && await Request.Links.ListAsync(type) is { } url)
            {
                var isCurrent = Request.Scaffolds.Running?.Entity == type.ClrType;
                items.Add((place, new(EntityWords.PluralOf(type, Request), url, isCurrent, await ShortcutsAsync(type, url))));
            }
        }

        return _groups =
        [
            .. items.OrderBy(each => each.Place.Order).ThenBy(each => each.Item.Name, StringComparer.CurrentCulture)
                .GroupBy(each => each.Place.Group, each => each.Item).OrderBy(group => group.Key is not null)
                .Select(group => new ScaffoldMenuGroup(group.Key?.Find(Words, "menu", "label") ?? group.Key?.Text, [.. group])),
        ];
    }

    private async Task<List<(string, string)>> ShortcutsAsync(IEntityType type, string list)
    {
        var links = new List<(string, string)>();
        foreach (var filter in ListFilters.Described(Request, type).Where(plan => plan.Condition is not null).Select(plan => new OwnFilter(Request, type, plan)))
        {
            links.AddRange(await filter.IsOfferedAsync() ? [(filter.Form.Label, QueryHelpers.AddQueryString(list, filter.Form.NameOf(""), "true"))] : []);
        }

        links.AddRange(await Request.Links.CreateAsync(type) is { } url ? [(Phrase("fields.scaffold.new", EntityWords.NameOf(type, Request)), url)] : []);
        return links;
    }
}
