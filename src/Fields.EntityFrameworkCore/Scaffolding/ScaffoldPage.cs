using Fields.Mvc;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>What a scaffold's view needs besides its model. Get it with <c>@inject ScaffoldPage Scaffold</c>.</summary>
public sealed class ScaffoldPage
{
    private const string MessageKey = "Fields.Scaffold.Message";

    private (Controller Controller, IEntityType Type)? _scaffold;
    private (object Entity, string Key)? _selected;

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

    /// <summary>On the delete page, the plural names of the entities that have rows which would be deleted too.</summary>
    public IReadOnlyList<string> AlsoDeleted { get; internal set; } = [];

    /// <summary>On the show page, the computed properties whose related rows are hidden or too many, joined by commas for <c>f:display</c>'s <c>except</c>.</summary>
    public string Omitted { get; private set; } = "";

    /// <summary>The edit form's version stamp. <c>f:all</c> and <c>f:field</c> write it themselves; a form with neither writes this.</summary>
    public IHtmlContent HiddenFields => FieldsRequest.For(Request.Http).PendingHidden ?? HtmlString.Empty;

    /// <summary>The URL of the list.</summary>
    public string ListUrl => Link("Index", id: null);

    /// <summary>The URL of the create page.</summary>
    public string CreateUrl => Link("Create", id: null);

    /// <summary>What the list offers to create: the entity or, if it is abstract, its subclasses that have a scaffold.</summary>
    public IReadOnlyList<(string Name, string Url)> CreateLinks => ScaffoldDirectory.CanCreate(Controller.GetType())
        ? [(Name, CreateUrl)]
        : [.. Type.GetDerivedTypes().Select(type => (Name: EntityWords.NameOf(type, Request), Url: Request.Scaffolds.Url(type, "Create", id: null)!)).Where(link => link.Url is not null)];

    internal IEntityType Type => Scaffold.Type;

    internal EntityRequest Request => EntityRequest.For(Controller.HttpContext);

    private Controller Controller => Scaffold.Controller;

    private (Controller Controller, IEntityType Type) Scaffold =>
        _scaffold ?? throw new InvalidOperationException("ScaffoldPage is only for the views of a ScaffoldController's actions.");

    /// <summary>The URL of one of the controller's actions for a row, whatever kind of key the row has.</summary>
    /// <param name="action">"Show", "Edit", "Delete", or an action of your own that takes <c>string id</c>.</param>
    /// <param name="entity">The row.</param>
    public string UrlOf(string action, object entity) => Link(action, KeyOf(entity));

    /// <summary>Translates one of the scaffold's phrases, as the field tags translate theirs.</summary>
    /// <param name="key">The phrase's resource key.</param>
    /// <param name="english">The format to use when the app has no translation.</param>
    /// <param name="arguments">The format's arguments.</param>
    public string Text(string key, string english, params object[] arguments) => Request.Words.Get(key, english, arguments);

    internal void Start(Controller controller, IEntityType type)
    {
        _scaffold = (controller, type);
        FieldsRequest.For(controller.HttpContext).IsScaffold = true;
    }

    /// <summary>Remembers the page's row by its stored label and key, which binding or detaching it could lose.</summary>
    internal async Task SelectAsync(object? entity)
    {
        await Request.Needs.LoadForLabelsAsync(entity is null ? [] : [entity]);
        _selected = entity is null ? null : (entity, Request.SegmentOf(entity, Type));
        Title = entity is null ? "" : Request.LabelOf(entity, Type);
    }

    internal string KeyOf(object entity) => _selected is { } selected && selected.Entity == entity ? selected.Key : Request.SegmentOf(entity, Type);

    // TempData is a cookie by default, so the label is kept short.
    internal void Announce(string key, string english) => Controller.TempData[MessageKey] = Text(key, english, StorableText.Shorten(Title, 100));

    /// <summary>Sets the row's to-one navigations, for templates that read them, and loads what its computed properties read.</summary>
    internal async Task LoadAssociationsAsync(object entity)
    {
        var shown = Request.Plans.For(entity.GetType()).DisplayProperties;
        foreach (var property in shown)
        {
            if (Association.Of(property.Persistent) is { IsCollection: false } association)
            {
                await Request.DataOf(association).PreloadAsync([entity]);
            }
        }

        Omitted = string.Join(',', (await Request.Needs.LoadForDisplayAsync([entity], shown)).Select(property => property.Name));
    }

    private string Link(string action, string? id) => Controller.Url.Action(action, new { id })
        ?? throw new InvalidOperationException($"No route leads to the {action} action of {Controller.GetType().Name}. A scaffold needs one like {{controller}}/{{action}}/{{id?}}.");
}
