using Fields.Mvc;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Fields.EntityFrameworkCore;

/// <summary>One parent's inline association, as far as this user may see it.</summary>
internal sealed class Children(EntityRequest request, object parent, PropertyPlan property)
{
    public object Parent => parent;

    public PropertyPlan Property => property;

    public INavigation Navigation { get; } = (INavigation)Association.Of(property.Persistent)!.Member;

    public IEntityType Type => Navigation.TargetEntityType;

    /// <summary>The children's columns that hold the parent's key.</summary>
    public IReadOnlyList<IProperty> Link => Navigation.ForeignKey.Properties;

    public object?[] ParentKey => Members.Get(Db, parent, Navigation.ForeignKey.PrincipalKey.Properties);

    public DbContext Db => request.ContextOf(Type);

    /// <summary>A parent with more children than this lists them as links.</summary>
    public int MaxRows => request.Http.RequestServices.GetRequiredService<IOptions<MvcOptions>>().Value.MaxModelBindingCollectionSize;

    public static async Task<List<Children>> OfAsync(EntityRequest request, object parent)
    {
        var (plan, found) = (request.Plans.For(parent.GetType()), new List<Children>());
        foreach (var name in request.Scaffolds.Catalog.For(plan.Type).SelectMany(description => description.Inlines).Distinct())
        {
            var children = new Children(request, parent, plan.Field(name));
            if (!request.Properties.IsHidden(children.Property) && await request.Permissions.SeesAsync(children.Type)
                && await request.Permissions.AllowsAsync(children.Type, Operation.Show))
            {
                await request.Properties.PrepareAsync(children.Type);
                found.Add(children);
            }
        }

        return found;
    }

    /// <summary>A hook that sums a row's children must get them all, also where this user sees few or none, and in an action.</summary>
    public static async Task LoadAllAsync(EntityRequest request, object parent)
    {
        foreach (var name in request.Scaffolds.Catalog.For(parent.GetType()).SelectMany(description => description.Inlines))
        {
            await request.ContextOf(request.Types.Get(parent.GetType())).Entry(parent).Collection(name).LoadAsync(request.Cancellation);
        }
    }

    /// <summary>The stored rows in their order, and one more than <see cref="MaxRows"/> at most.</summary>
    public async Task<IQueryable> QueryAsync()
    {
        var order = request.Scaffolds.Catalog.For(Type.ClrType).LastOrDefault(each => each.Order.Count > 0)?.Order ?? [];
        var keys =
            from part in order
            let column = Type.FindProperty(part.Path)
            where column is not null && !request.Properties.IsUndisplayedInAny(request.Plans.For(Type.ClrType).Field(column.Name))
            select new SortKey(row => Ordering.Value(Db, Conditions.Column(row, column), column, alphabetical: false), part.Descending);
        return (await request.VisibleAsync(Type)).WithKey(Link, ParentKey).Sort(keys.Concat(Ordering.ByKey(Db, Type))).Slice(0, MaxRows + 1);
    }

    /// <summary>Leaves out the rows that a policy keeps from this user.</summary>
    public async Task<List<object>> PermittedAsync(List<object> rows)
    {
        await request.Needs.LoadIncludesAsync(rows);
        var permitted = new List<object>();
        foreach (var row in rows)
        {
            permitted.AddRange(await request.Permissions.AllowsAsync(row, Operation.Show) ? [row] : []);
        }

        return permitted;
    }

    /// <summary>Whether a child's property has no place in its parent's pages: it names the parent, or lists rows of its own.</summary>
    public static bool IsLeftOut(INavigation children, PropertyPlan member) => member.Persistent?.Source switch
    {
        Association association => !association.IsDependent || association.OwnProperties.All(children.ForeignKey.Properties.Contains),
        IProperty column => children.ForeignKey.Properties.Contains(column),
        _ => false,
    };

    public bool IsLeftOut(PropertyPlan member) => IsLeftOut(Navigation, member);

    /// <summary>Gives a child its parent's key. False if a choice has set a part of that to something else, such as another tenant.</summary>
    public bool Adopt(object child)
    {
        foreach (var (column, value) in Link.Zip(ParentKey).Where(part => !part.First.IsShadowProperty() && !Members.IsBlank(part.Second)))
        {
            var present = Members.Get(child, column);
            if (Members.IsBlank(present))
            {
                Members.Set(child, column, value);
            }
            else if (CanonicalText.Of(present) != CanonicalText.Of(value))
            {
                return false;
            }
        }

        return true;
    }

    public void Add(object child) => Navigation.GetCollectionAccessor()!.Add(parent, child, forMaterialization: false);

    public void Remove(object child) => Navigation.GetCollectionAccessor()!.Remove(parent, child);
}
