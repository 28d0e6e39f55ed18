using Fields.Mvc;
using Microsoft.AspNetCore.Http;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

/// <summary>One request's access to entities, and what it has loaded of their associations.</summary>
internal sealed class EntityRequest
{
    private readonly Dictionary<IPropertyBase, AssociationData> _associations = [];

    private EntityRequest(HttpContext http)
    {
        Http = http;
        Types = http.RequestServices.GetService<StoredTypes>()
            ?? throw new InvalidOperationException("Entities need services.AddFields().AddEntityFrameworkCore<TContext>().");
        Plans = http.RequestServices.GetRequiredService<TypePlans>();
        Words = http.RequestServices.GetRequiredService<Words>();
        Scaffolds = new(http);
        Needs = new(this);
    }

    public HttpContext Http { get; }

    public StoredTypes Types { get; }

    public TypePlans Plans { get; }

    public Words Words { get; }

    public RequestScaffolds Scaffolds { get; }

    public RowNeeds Needs { get; }

    /// <summary>In a list that has only associations, the one whose cells lead to their own row, and the URL of a row.</summary>
    public (Association Column, Func<object, string> UrlOf)? RowLink { get; set; }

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

    public DbContext ContextOf(IEntityType type) => Types.ContextOf(type, Http.RequestServices);

    public AssociationData DataOf(Association association) =>
        _associations.TryGetValue(association.Member, out var data) ? data : _associations[association.Member] = new(association, this);

    /// <summary>The rows of a type that this user may see.</summary>
    public IQueryable Visible(IEntityType type) => Scaffolds.Scope(type, ContextOf(type).All(type));

    public string SegmentOf(object entity, IEntityType type)
    {
        var key = type.FindPrimaryKey()!.Properties;
        return KeyText.ToSegment(key, Members.Get(ContextOf(type), entity, key));
    }

    public string LabelOf(object entity, IEntityType type) => EntityLabel.Of(entity, type, this);

    /// <summary>Runs a query, and loads what the labels of its rows read.</summary>
    public async Task<List<object>> ReadLabelledAsync(IEntityType type, IQueryable rows)
    {
        var found = await (Needs.LabelsReadAssociations(type) ? rows.Tracked() : rows).ReadAsync(Cancellation);
        await Needs.LoadForLabelsAsync(found);
        return found;
    }

    /// <summary>Forgets everything loaded or changed, so that no later <c>SaveChanges</c> in this request stores a refused post.</summary>
    public void Discard(IEntityType type)
    {
        ContextOf(type).ChangeTracker.Clear();
        _associations.Clear();
        Needs.Forget();
    }
}
