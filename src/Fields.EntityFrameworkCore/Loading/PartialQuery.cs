using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>
/// The end of a query that reads <see cref="PartialRows"/>: some members, and every key and foreign key.
/// It can bring the rows of to-one associations along. It holds nothing of a request, so it can be kept.
/// </summary>
internal sealed class PartialQuery
{
    private readonly List<Shape> _shapes;
    private readonly List<(LambdaExpression Key, LambdaExpression TargetKey, LambdaExpression Result)> _joins = [];
    private readonly LambdaExpression? _unjoined;

    /// <param name="type">The rows' type.</param>
    /// <param name="members">What to read of them.</param>
    /// <param name="joins">Associations that <see cref="LookUps"/> allows, each with the columns to read of its rows.</param>
    public PartialQuery(IEntityType type, IEnumerable<IPropertyBase> members, params List<(Association Association, List<IPropertyBase> Members)> joins)
    {
        (Joined, _shapes) = (joins.ConvertAll(join => join.Association), [new(type, members, start: 0)]);
        joins.ForEach(join => _shapes.Add(new(join.Association.Target, join.Members, _shapes[^1].End)));

        // Between two joins, an element is a pair of the previous element and its related row.
        static List<Expression> Sides(Expression element, int depth) =>
            depth == 0 ? [element] : [.. Sides(Expression.Property(element, "Item1"), depth - 1), Expression.Property(element, "Item2")];
        Expression Values(List<Expression> sides) => Rows.Boxed(_shapes.SelectMany((shape, side) => shape.ValuesOf(sides[side], mayBeMissing: side > 0)));

        var element = Expression.Parameter(type.ClrType, "row");
        _unjoined = joins.Count == 0 ? Expression.Lambda(Values([element]), element) : null;
        foreach (var (depth, association) in Joined.Index())
        {
            var (sides, target) = (Sides(element, depth), Expression.Parameter(association.Target.ClrType, "target"));
            var key = Conditions.Nullable(association.TargetProperties[0].ClrType);
            var result = depth == joins.Count - 1 ? Values([.. sides, target]) : Rows.Tuple(element, target);
            _joins.Add((
                Expression.Lambda(Conditions.Column(sides[0], association.OwnProperties[0], key), element),
                Expression.Lambda(Conditions.Column(target, association.TargetProperties[0], key), target),
                Expression.Lambda(result, element, target)));
            element = Expression.Parameter(result.Type, "row");
        }
    }

    public List<Association> Joined { get; }

    /// <summary>Whether a member can be read of a related row that may be missing.</summary>
    public static bool CanJoin(IPropertyBase member) => member is IProperty column && column.GetTypeMapping().Converter?.ConvertsNulls != true;

    /// <param name="request">The request.</param>
    /// <param name="rows">The query so far.</param>
    /// <param name="targets">For each association that is <see cref="Joined"/>, the rows to join.</param>
    /// <returns>The rows, and the related rows of each of those associations.</returns>
    public async Task<(List<object> Rows, List<object>[] Related)> ReadAsync(EntityRequest request, IQueryable rows, params List<IQueryable> targets)
    {
        // Not the navigation: EF's inner join for a required one would lose a row whose link leads nowhere.
        for (var position = 0; position < _joins.Count; position++)
        {
            var (key, targetKey, result) = _joins[position];
            rows = rows.LeftJoin(targets[position], key, targetKey, result);
        }

        rows = _unjoined is null ? rows : rows.Project(_unjoined);
        var found = await (_shapes[0].HasOwned ? rows.Tracked(false) : rows).ReadAsync(request.Cancellation);
        var related = new List<object>[_joins.Count];
        for (var position = 0; position < related.Length; position++)
        {
            var shape = _shapes[position + 1];
            related[position] = shape.Make(request.Parts, shape.Distinct(found, Joined[position].TargetProperties[0]));
        }

        return (_shapes[0].Make(request.Parts, found), related);
    }

    /// <summary>Where one type's values stand among those of the query: its members, then which class the row is of if there is a choice.</summary>
    private sealed class Shape
    {
        private readonly List<IEntityType> _kinds;
        private readonly List<IPropertyBase> _members;
        private readonly int _start;

        public Shape(IEntityType type, IEnumerable<IPropertyBase> members, int start)
        {
            _kinds = [.. type.GetConcreteDerivedTypesInclusive().OrderBy(kind => kind.GetAllBaseTypes().Count())];
            _members = [.. _kinds.SelectMany(kind => kind.GetProperties()).Where(column => column.IsKey() || column.IsForeignKey()).Union(members)];
            _start = start;
        }

        /// <summary>Whether it has objects that a context could track.</summary>
        public bool HasOwned => _members.Exists(member => member is not IProperty);

        public int End => _start + _members.Count + (_kinds.Count > 1 ? 1 : 0);

        public List<Expression> ValuesOf(Expression row, bool mayBeMissing)
        {
            // A subclass's column is null in the other rows.
            var values = _members.ConvertAll(member => member.DeclaringType.ClrType is var owner && owner.IsAssignableFrom(row.Type)
                ? Conditions.Column(row, member, mayBeMissing ? Conditions.Nullable(member.ClrType) : null)
                : Conditions.Column(Expression.TypeAs(row, owner), member, Conditions.Nullable(member.ClrType)));
            return _kinds.Count > 1 ? [.. values, KindOf(row)] : values;
        }

        public List<object> Make(PartialRows parts, List<object> results) => results.ConvertAll(result => parts.Make(
            _kinds[_kinds.Count > 1 ? (int)((object[])result)[End - 1] : 0].ClrType, _members, new((object?[])result, _start, _members.Count)));

        /// <summary>One result for each key.</summary>
        public List<object> Distinct(List<object> results, IProperty key)
        {
            var (position, seen) = (_start + _members.IndexOf(key), new HashSet<object>());
            return results.FindAll(result => ((object?[])result)[position] is { } value && seen.Add(value));
        }

        private Expression KindOf(Expression row) => _kinds.Index().Skip(1).Aggregate<(int Index, IEntityType Item), Expression>(
            Expression.Constant(0), (others, kind) => Expression.Condition(Expression.TypeIs(row, kind.Item.ClrType), Expression.Constant(kind.Index), others));
    }
}
