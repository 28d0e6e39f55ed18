using Fields.Mvc;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

/// <summary>What a scaffold's view needs besides its model. Get it with <c>@inject ScaffoldPage Scaffold</c>.</summary>
public sealed partial class ScaffoldPage
{
    private const string MessageKey = "Fields.Scaffold.Message";
    private const int MaxListQuery = 1500;

    private (Controller Controller, IEntityType Type)? _scaffold;
    private (object Entity, string Key)? _selected;
    private IReadOnlyList<(string Name, string Url)>? _createLinks;

    internal ScaffoldPage()
    {
    }

    /// <summary>What one row of the entity is called: "Book".</summary>
    public string Name => EntityWords.NameOf(Type, Request);

    /// <summary>What several are called: "Books".</summary>
    public string PluralName => EntityWords.PluralOf(Type, Request);

    /// <summary>The label of the page's row as it is stored, whatever has been typed since. Empty on the list and create pages.</summary>
    public string Title { get; private set; } = "";

    /// <summary>The confirmation of the change that led to this page, if there was one.</summary>
    public string? Message => Controller.TempData[MessageKey] as string;

    /// <summary>After a stale edit, the fields in which the two versions differ.</summary>
    public IReadOnlyList<ScaffoldConflict> Conflicts { get; internal set; } = [];

    /// <summary>On the delete page, each kind of rows that the delete would reach.</summary>
    public IReadOnlyList<ScaffoldDependents> Dependents { get; internal set; } = [];

    /// <summary>The names of those <see cref="Dependents"/> that would be deleted too.</summary>
    public IReadOnlyList<string> AlsoDeleted => [.. Dependents.Where(each => each.Effect == DeleteEffect.Deleted).Select(each => each.Name)];

    /// <summary>On the delete page, whether the row would only be marked as deleted.</summary>
    public bool IsSoftDelete { get; internal set; }

    /// <summary>On the page for an edit whose row has gone, whether the form can be posted to <see cref="CreateUrl"/>.</summary>
    public bool CanSaveAsNew { get; internal set; }

    /// <summary>On the show page, the computed properties whose related rows are hidden or too many, joined by commas. The tags leave them out.</summary>
    public string Omitted { get; private set; } = "";

    /// <summary>The form's version stamp and script. <c>f:all</c> and <c>f:field</c> write them themselves; a form with neither writes this.</summary>
    public IHtmlContent HiddenFields { get; private set; } = HtmlString.Empty;

    /// <summary>The URL of the list. On a row's pages, it has the page, order and search that the user came from.</summary>
    public string ListUrl => field ??= Link(Operation.List.Action, id: null) is var url && Running != Operation.List && ListQuery is { } query
        ? url + (url.Contains('?', StringComparison.Ordinal) ? "&" + query[1..] : query)
        : url;

    /// <summary>The URL of the create page.</summary>
    public string CreateUrl => WithList(Link(Operation.Create.Action, id: null));

    /// <summary>The page that a create form was opened from and leads back to, if that is not the list.</summary>
    public string? ReturnUrl => Request.Http.Request.Query[Links.ReturnParameter] is [['/', ..] url] && Controller.Url.IsLocalUrl(url)
        && url.All(character => character is > ' ' and <= '~')
            ? url
            : null;

    /// <summary>What this user may create from the list: the entity or, if it is abstract, its subclasses that have a scaffold.</summary>
    public IReadOnlyList<(string Name, string Url)> CreateLinks => _createLinks ?? [];

    internal IEntityType Type => Scaffold.Type;

    internal EntityRequest Request => EntityRequest.For(Controller.HttpContext);

    internal ScaffoldRows Rows => new(Request, Type);

    /// <summary>The operation that the request is for.</summary>
    internal Operation Running => field ??= Operation.Of(Controller.ControllerContext.ActionDescriptor);

    private Controller Controller => Scaffold.Controller;

    private (Controller Controller, IEntityType Type) Scaffold =>
        _scaffold ?? throw new InvalidOperationException("ScaffoldPage is only for the views of a ScaffoldController's actions.");

    /// <summary>The list's query string, written afresh so that what a link carried cannot be more than one.</summary>
    private string? ListQuery
    {
        get
        {
            var request = Request.Http.Request;
            field ??= Running == Operation.List ? QueryString.Create(request.Query).Value
                : QueryString.Create(QueryHelpers.ParseQuery(request.Query[Links.ListParameter].FirstOrDefault())).Value;
            return field is { Length: > 1 and <= MaxListQuery } ? field : null;
        }
    }

    /// <summary>The URL of one of the controller's actions for a row, whatever kind of key the row has.</summary>
    /// <param name="action">"Show", "Edit", "Delete", or an action of your own that takes <c>string id</c>.</param>
    /// <param name="entity">The row.</param>
    public string UrlOf(string action, object entity) => UrlOf(action, KeyOf(entity));

    /// <summary>Whether the controller has an action, and would let this user in. It is the check that the action itself makes.</summary>
    /// <param name="action">"Index", "Show", "Create", "Edit", "Delete", or an action of your own.</param>
    /// <param name="entity">The row that it would be for, if it is for one.</param>
    public async Task<bool> CanAsync(string action, object? entity = null)
    {
        ArgumentNullException.ThrowIfNull(action);
        var known = Request.Scaffolds.Running!.Actions.FirstOrDefault(each => each.Key.Action.Equals(action, StringComparison.OrdinalIgnoreCase));
        return known is not null && await CanAsync(known.Key, entity);
    }

    /// <summary>One of the package's phrases in the request's language, or as the app's <c>Fields</c> resource has it.</summary>
    /// <param name="key">The phrase's resource key, such as <c>fields.scaffold.save</c>.</param>
    /// <param name="arguments">What goes in its placeholders.</param>
    public string Phrase(string key, params object[] arguments) => Request.Words.Get(key, arguments);

    /// <summary>Translates a phrase of your own, as the field tags translate theirs.</summary>
    /// <param name="key">The phrase's resource key.</param>
    /// <param name="english">The format to use when the app has no translation.</param>
    /// <param name="arguments">The format's arguments.</param>
    public string Text(string key, string english, params object[] arguments) => Request.Words.Translate(key, english, arguments);

    internal void Start(Controller controller, IEntityType type) => _scaffold = (controller, type);

    internal async ValueTask<bool> CanAsync(Operation operation, object? row) =>
        Request.Scaffolds.Running!.Actions.Contains(operation) && (operation != Operation.Create || Request.Scaffolds.Running.CanCreate)
        && await (row is null ? Request.Permissions.AllowsAsync(Type, operation) : Request.Permissions.AllowsAsync(row, operation));

    internal string UrlOf(string action, string id) => WithList(Link(action, id));

    /// <summary>Works out what a view reads without waiting.</summary>
    internal async Task PrepareAsync()
    {
        if (_createLinks is not null)
        {
            return;
        }

        var (links, scaffold) = (new List<(string, string)>(), Request.Scaffolds.Running!);
        foreach (var type in scaffold.CanCreate ? [] : Type.GetDerivedTypes())
        {
            links.AddRange(await Request.Links.CreateAsync(type) is { } url ? [(EntityWords.NameOf(type, Request), url)] : []);
        }

        // An abstract class with no subclass to offer may have a create page of the app's own.
        var hasOwn = scaffold.CanCreate || (!Type.GetDerivedTypes().SelectMany(Request.Scaffolds.Of).Any() && scaffold.Overrides(Operation.Create.Action));
        _createLinks = hasOwn && scaffold.Actions.Contains(Operation.Create) && await Request.Permissions.AllowsAsync(Type, Operation.Create)
            ? [(Name, CreateUrl)]
            : links;
    }

    /// <summary>Remembers the page's row by its stored label and key, which binding or detaching it could lose.</summary>
    internal async Task SelectAsync(object? entity)
    {
        await Request.Labels.LoadAsync(entity is null ? [] : [entity]);
        _selected = entity is null ? null : (entity, Request.SegmentOf(entity, Type));
        Title = entity is null ? "" : Request.Labels.Of(entity, Type);
    }

    internal string KeyOf(object entity) => _selected is { } selected && selected.Entity == entity ? selected.Key : Request.SegmentOf(entity, Type);

    /// <summary>Gives the form of a row its hidden fields.</summary>
    internal void Stamp(object entity, VersionStamp stamp, Snapshot? snapshot)
    {
        var (http, value) = (Request.Http, stamp.Write(snapshot, Request.Types.Get(entity.GetType()).Name));
        var script = http.RequestServices.GetRequiredService<IFileVersionProvider>()
            .AddFileVersionToPath(http.Request.PathBase, $"{http.Request.PathBase}/_content/Fields.EntityFrameworkCore/scaffold.js");
        FormState.For(http, entity).HiddenFields = HiddenFields = new HtmlFormattableString(
            """<input type="hidden" name="{0}" value="{1}"><script type="module" src="{2}"></script>""", VersionStamp.FieldName, value, script);
    }

    // TempData is a cookie by default, so the label is kept short.
    internal void Announce(string key, string title) => Controller.TempData[MessageKey] = Phrase(key, StorableText.Shorten(title, 100));

    /// <summary>Sets the row's to-one navigations, for templates that read them, and loads what its computed properties read.</summary>
    internal async Task LoadAssociationsAsync(object entity)
    {
        var omitted = new List<string>();
        foreach (var property in Request.Plans.For(entity.GetType()).DisplayProperties.Where(each => !Request.Properties.IsUndisplayed(each)))
        {
            if (Association.Of(property.Persistent) is { IsCollection: false } association)
            {
                await Request.DataOf(association).PreloadAsync([entity]);
            }

            omitted.AddRange(await Request.Needs.LoadForDisplayAsync([entity], property) is [] ? [] : [property.Name]);
        }

        Omitted = string.Join(',', omitted);
    }

    private string WithList(string url) => ListQuery is { } query ? QueryHelpers.AddQueryString(url, Links.ListParameter, query[1..]) : url;

    private string Link(string action, string? id) => Links.KeepCase(
        Controller.Url.Action(action, new { id }) ?? throw new InvalidOperationException(
            $"No route leads to the {action} action of {Controller.GetType().Name}. A scaffold needs one like {{controller}}/{{action}}/{{id?}}."),
        id);
}
