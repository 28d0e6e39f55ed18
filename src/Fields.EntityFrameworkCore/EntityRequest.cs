using Fields.Mvc;
using Microsoft.AspNetCore.Http;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

/// <summary>One request's access to entities: its contexts, what its user may do, and what it has loaded.</summary>
internal sealed class EntityRequest
{
    private readonly Dictionary<IPropertyBase, AssociationData> _associations = [];
    private readonly Dictionary<IModel, DbContext> _contexts = [];

    private EntityRequest(HttpContext http)
    {
        Http = http;
        Types = http.RequestServices.GetService<StoredTypes>()
            ?? throw new InvalidOperationException("Entities need services.AddFields().AddEntityFrameworkCore<TContext>().");
        Types.Load(http.RequestServices);
        Plans = http.RequestServices.GetRequiredService<TypePlans>();
        Words = http.RequestServices.GetRequiredService<Phrases>();
        Scaffolds = new(http);
        Permissions = new(this);
        Properties = new(this);
        Scopes = new(this);
        Links = new(this);
        Labels = new(this);
        Needs = new(this);
    }

    public HttpContext Http { get; }

    public StoredTypes Types { get; }

    public TypePlans Plans { get; }

    public Phrases Words { get; }

    public RequestScaffolds Scaffolds { get; }

    public Permissions Permissions { get; }

    public PropertyRules Properties { get; }

    public Scopes Scopes { get; }

    public Links Links { get; }

    public RowLabels Labels { get; }

    public RowNeeds Needs { get; }

    public PartialRows Parts { get; } = new();

    /// <summary>In a list that has only associations, the one whose cells lead to their own row, and the URL of a row.</summary>
    public (Association Column, Func<object, string?> UrlOf)? RowLink { get; set; }

    /// <summary>The key in the request's URL.</summary>
    public string? RouteId => Http.Request.RouteValues["id"] as string ?? Http.Request.Query["id"].FirstOrDefault();

    public CancellationToken Cancellation => Http.RequestAborted;

    public static EntityRequest For(HttpContext http)
    {
        var request = http.Features.Get<EntityRequest>();
        if (request is null)
        {
            http.Features.Set(request = new(http));
        }

        return request;
    }

    /// <summary>The same instance for the whole request, even of a transient context: one loads a row, and the same must save it.</summary>
    public DbContext ContextOf(IEntityType type) => _contexts.TryGetValue(type.Model, out var db)
        ? db
        : _contexts[type.Model] = StoredTypes.Resolve(Http.RequestServices, Types.ContextTypeOf(type));

    public AssociationData DataOf(Association association) =>
        _associations.TryGetValue(association.Member, out var data) ? data : _associations[association.Member] = new(association, this);

    /// <summary>The rows of a type that exist for this user. A form may offer their labels.</summary>
    public IQueryable InScope(IEntityType type) => Scopes.Apply(type, ContextOf(type).All(type));

    /// <summary>Those of them that a page may show.</summary>
    public ValueTask<IQueryable> VisibleAsync(IEntityType type) => Permissions.NarrowAsync(type, InScope(type));

    /// <summary>Whether a query from <see cref="InScope"/> or <see cref="VisibleAsync"/> hides no row, not even by a query filter.</summary>
    public bool IsAll(IEntityType type, IQueryable rows) => rows == ContextOf(type).All(type) && ContextOf(type).FiltersOf(type).Count == 0;

    /// <summary>The row with a key, whatever hides it.</summary>
    public IQueryable StoredRow(IEntityType type, object?[] key) =>
        ContextOf(type).All(type).Unfiltered().WithKey(type.FindPrimaryKey()!.Properties, key);

    public object?[] KeyOf(object entity, IEntityType type) => Members.Get(ContextOf(type), entity, type.FindPrimaryKey()!.Properties);

    public string SegmentOf(object entity, IEntityType type) => KeyText.ToSegment(type.FindPrimaryKey()!.Properties, KeyOf(entity, type));

    /// <summary>Forgets everything loaded or changed, so that no later <c>SaveChanges</c> in this request stores a refused post.</summary>
    public void Discard(IEntityType type)
    {
        ContextOf(type).ChangeTracker.Clear();
        _associations.Clear();
        Needs.Forget();
        Parts.Forget();
    }
}
