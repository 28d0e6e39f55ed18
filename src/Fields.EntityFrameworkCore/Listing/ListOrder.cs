using System.Linq.Expressions;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>A list's order. Only what the pages show can be sorted by, since an order gives values away.</summary>
internal sealed class ListOrder
{
    private readonly EntityRequest _request;
    private readonly IEntityType _type;
    private readonly bool _isSqlite;

    public ListOrder(EntityRequest request, IEntityType type, string? sort, string? order, bool keepsOwnOrder)
    {
        _request = request;
        _type = type;
        _isSqlite = request.ContextOf(type).Database.ProviderName == "Microsoft.EntityFrameworkCore.Sqlite";
        var sortable = request.Plans.For(type.ClrType).Properties.Where(property => property.IsDisplayed && CanSort(property)).ToList();
        var label = EntityLabel.Columns(type, request.Plans) is [var first, ..] && !keepsOwnOrder ? first : null;
        var asked = sortable.Find(property => property.Name.Equals(sort, StringComparison.OrdinalIgnoreCase));
        Sortable = sortable.Select(property => property.Name).ToHashSet();
        Property = asked ?? sortable.Find(property => label is not null && property.Persistent?.Source == label);
        Descending = asked is not null && "desc".Equals(order, StringComparison.OrdinalIgnoreCase);
    }

    public IReadOnlySet<string> Sortable { get; }

    public PropertyPlan? Property { get; }

    public bool Descending { get; }

    /// <summary>The key comes last, so that equal values don't move between pages.</summary>
    public IQueryable Apply(IQueryable rows) =>
        (Property is null ? rows : rows.Sort(Value, Descending, first: true)).Sort(_type.FindPrimaryKey()!.Properties);

    private Expression Value(Expression row)
    {
        if (Association.Of(Property!.Persistent) is { } association)
        {
            return _request.Visible(association.Target).Filter(target => Conditions.Linked(association, row, target))
                .Project(target => Conditions.Column(target, EntityLabel.Columns(association.Target, _request.Plans)[0]))
                .Aggregate(nameof(Queryable.FirstOrDefault));
        }

        // SQLite keeps a decimal as text.
        var column = (IProperty)Property.Persistent!.Source!;
        var value = Conditions.Column(row, column);
        return _isSqlite && Property.ValueType == typeof(decimal) && column.GetValueConverter() is null ? Expression.Convert(value, typeof(double?)) : value;
    }

    private bool CanSort(PropertyPlan property) => property.Persistent?.Source switch
    {
        Association association => association is { IsCollection: false, IsWithheld: false } && EntityLabel.Columns(association.Target, _request.Plans).Count > 0,
        IProperty column => property.Shape == Shape.Simple && !TextSearch.IsDocument(column) && property.ValueType != typeof(byte[])
            && !(_isSqlite && column.GetTypeMapping().Converter is null && IsUnorderedInSqlite(property.ValueType)),
        _ => false,
    };

    private static bool IsUnorderedInSqlite(Type type) => type == typeof(DateTimeOffset) || type == typeof(TimeSpan) || type == typeof(ulong);
}
