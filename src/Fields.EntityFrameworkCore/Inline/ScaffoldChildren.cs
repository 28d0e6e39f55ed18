using Fields.Mvc;

namespace Fields.EntityFrameworkCore;

/// <summary>A row's inline children, ready for <c>f:table</c>.</summary>
public sealed class ScaffoldChildren
{
    private ScaffoldChildren(string label, Type entityType, List<object> rows, string properties, Func<object, string?> rowUrl) =>
        (Label, EntityType, Rows, Properties, RowUrl) = (label, entityType, rows, properties, rowUrl);

    /// <summary>The association's label.</summary>
    public string Label { get; }

    /// <summary>The children's class.</summary>
    public Type EntityType { get; }

    /// <summary>The children that this user may see. There is at least one.</summary>
    public IReadOnlyList<object> Rows { get; }

    /// <summary>The columns, with commas between.</summary>
    public string Properties { get; }

    /// <summary>Gives the page of a child, if it has one.</summary>
    public Func<object, string?> RowUrl { get; }

    /// <summary>Null where there are no rows or too many, which the association's usual display then says.</summary>
    internal static async Task<ScaffoldChildren?> LoadAsync(EntityRequest request, Children children)
    {
        var (type, plan) = (children.Type, request.Plans.For(children.Type.ClrType));
        var names = request.Scaffolds.Catalog.For(type.ClrType).Select(each => each.Columns?.Invoke(request)).LastOrDefault(found => found is not null)
            ?? [.. plan.DisplayProperties.Select(property => property.Name)];
        var columns = (await new ListColumns(request, type).VisibleAsync(names)).FindAll(column => !children.IsLeftOut(column.Steps[0]));
        var stored = columns.Count == 0 ? [] : await new ListRows(request, isPartial: false).ReadAsync(type, await children.QueryAsync(), columns);
        if (stored.Count > children.MaxRows || await children.PermittedAsync(stored) is not [_, ..] rows)
        {
            return null;
        }

        // The first cell is the row's link, unless it holds a link of its own.
        var canLink = columns[0].Last.Shape == FieldShape.Simple && !StoredFiles.IsFile(columns[0].Last);
        var urls = new Dictionary<object, string?>(ReferenceEqualityComparer.Instance);
        foreach (var row in rows)
        {
            urls[row] = canLink ? await request.Links.ShowAsync(row, type) : null;
            FileLinks.For(request).PlaceInParent(row, children, request.SegmentOf(row, type));
        }

        return new(children.Property.Label, type.ClrType, rows, string.Join(',', columns.Select(column => column.Name)), urls.GetValueOrDefault);
    }
}

public sealed partial class ScaffoldPage
{
    /// <summary>Loads a row's inline children. From then on, <c>f:display</c> leaves out the associations that this gives.</summary>
    /// <param name="entity">The row.</param>
    public async Task<IReadOnlyList<ScaffoldChildren>> ChildrenAsync(object entity)
    {
        ArgumentNullException.ThrowIfNull(entity);
        var tables = new List<ScaffoldChildren>();
        foreach (var children in await Children.OfAsync(Request, entity))
        {
            if (children.Property.IsDisplayed && await ScaffoldChildren.LoadAsync(Request, children) is { } table)
            {
                Request.Properties.Withhold(entity, children.Property.Name);
                tables.Add(table);
            }
        }

        return tables;
    }
}
