using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Follows the foreign keys from a row, through cascades, and counts what deleting it would reach.</summary>
internal sealed class Dependents(EntityRequest request, object entity)
{
    private const int MaxDepth = 8;

    private readonly IEntityType _type = request.Types.Get(entity.GetType());
    private readonly List<Reference> _found = [];
    private bool _isCutShort;

    private DbContext Db => request.ContextOf(_type);

    public static DeleteEffect EffectOf(IForeignKey key) => key.DeleteBehavior switch
    {
        DeleteBehavior.Cascade => DeleteEffect.Deleted,
        DeleteBehavior.SetNull => DeleteEffect.Unlinked,
        _ => DeleteEffect.Blocks,
    };

    /// <param name="only">The one effect that is of interest, if only one is.</param>
    public async Task<List<ScaffoldDependents>> FindAsync(DeleteEffect? only = null)
    {
        await FollowAsync(_type, doomed: null, depth: 0);
        var kinds = new List<ScaffoldDependents>();
        foreach (var effect in _found.Where(each => only is null || each.Effect == only).GroupBy(each => each.Effect).OrderBy(same => same.Key))
        {
            var hasUnseen = _isCutShort && effect.Key == DeleteEffect.Deleted;
            foreach (var same in effect.GroupBy(each => each.Type))
            {
                var (total, seen) = await CountAsync([.. same]);
                hasUnseen |= total > seen;
                if (seen > 0)
                {
                    var url = same.ToList() is [{ Link: { } link, IsDirect: true }] ? await request.Links.ListAsync(link, entity) : null;
                    kinds.Add(new(effect.Key, NameOf(same.Key), seen, url));
                }
            }

            kinds.AddRange(hasUnseen ? [new(effect.Key, request.Words.Get("fields.scaffold.otherRecords"), null, null)] : []);
        }

        return kinds;
    }

    private static IEntityType RootOf(IEntityType type) => type.FindOwnership() is { } ownership ? RootOf(ownership.PrincipalEntityType) : type;

    /// <summary>From the rows of an entity down to those of a type that it owns.</summary>
    private static IQueryable Descend(IQueryable roots, IEntityType type) => type.FindOwnership() is not { PrincipalToDependent: { } part } ownership ? roots
        : part.IsCollection ? Descend(roots, ownership.PrincipalEntityType).Flatten(part)
        : Descend(roots, ownership.PrincipalEntityType).Project(owner => Conditions.Column(owner, part));

    private async Task FollowAsync(IEntityType type, IQueryable? doomed, int depth)
    {
        var keys = (doomed is null ? [type] : type.GetDerivedTypesInclusive()).SelectMany(each => each.GetReferencingForeignKeys()).Distinct();
        foreach (var reference in keys.Where(IsEnforced).Select(key => ReferenceBy(key, doomed)).OfType<Reference>())
        {
            var rows = Matching(Db.All(RootOf(reference.Type)), [reference]);
            var stored = Matching(Db.All(RootOf(reference.Type)).Unfiltered(), [reference]);
            if (!await stored.ExistsAsync(request.Cancellation))
            {
                continue;
            }

            var cascades = reference.Effect == DeleteEffect.Deleted && !reference.Type.IsOwned();
            var isRefused = cascades && !await request.Permissions.AllowsCascadeAsync(reference.Type, stored);
            _found.Add(isRefused ? reference with { Effect = DeleteEffect.Blocks } : reference);
            if (cascades && !isRefused)
            {
                _isCutShort |= depth == MaxDepth;
                await (depth == MaxDepth ? Task.CompletedTask : FollowAsync(reference.Type, rows, depth + 1));
            }
        }
    }

    // A view has no constraints, and what a row owns is part of it.
    private bool IsEnforced(IForeignKey key) => !key.IsOwnership && !key.IsBaseLinking() && key.DeclaringEntityType.FindPrimaryKey() is not null
        && !key.DeclaringEntityType.IsMappedToJson()
        && (!Db.Database.IsRelational() || key.DeclaringEntityType.GetDerivedTypesInclusive().Any(each => each.GetTableName() is not null));

    private Reference? ReferenceBy(IForeignKey key, IQueryable? doomed)
    {
        var (effect, dependent) = (EffectOf(key), key.DeclaringEntityType);
        var principal = key.PrincipalEntityType.ClrType;
        Func<Expression, Expression> refers = doomed is null
            ? row => Conditions.HasValues(row, key.Properties, Members.Get(Db, entity, key.PrincipalKey.Properties))
            : row => Conditions.IsAmong(row, key.Properties, principal.IsAssignableFrom(doomed.ElementType) ? doomed : doomed.Only(principal), key.PrincipalKey.Properties);

        // People do not think of the join rows of a many-to-many association as rows, but as links of those at its other end.
        if (key.GetReferencingSkipNavigations().FirstOrDefault() is { } skip)
        {
            var (far, joins) = (skip.Inverse.ForeignKey, Db.All(dependent).Filter(refers));
            return doomed is not null && effect != DeleteEffect.Blocks ? null : new(
                effect == DeleteEffect.Blocks ? effect : DeleteEffect.Unlinked,
                skip.TargetEntityType,
                row => Conditions.IsAmong(row, far.PrincipalKey.Properties, joins, far.Properties),
                LinkOf(skip.TargetEntityType, association => association.Member == skip.Inverse),
                IsDirect: doomed is null);
        }

        var link = LinkOf(dependent, association => association.IsDependent && association.OwnProperties.SequenceEqual(key.Properties));

        // An owned object in its owner's table takes that row with it.
        while (dependent.FindOwnership() is { PrincipalToDependent: { IsCollection: false } part } ownership
            && dependent.GetTableName() == ownership.PrincipalEntityType.GetTableName())
        {
            var inner = refers;
            (refers, dependent, link) = (row => inner(Conditions.Column(row, part)), ownership.PrincipalEntityType, null);
        }

        return new(effect, dependent, refers, dependent.IsOwned() ? null : link, IsDirect: doomed is null);
    }

    private Association? LinkOf(IEntityType type, Predicate<Association> isIt) =>
        type.HasSharedClrType ? null : Array.Find(request.Types.AssociationsOf(type), isIt);

    private IQueryable Matching(IQueryable roots, List<Reference> references)
    {
        // A row that refers to itself neither blocks its own deletion nor is a second row to lose.
        if (RootOf(references[0].Type).GetRootType() == _type.GetRootType())
        {
            roots = roots.Filter(row => Expression.Not(Conditions.HasValues(row, _type.FindPrimaryKey()!.Properties, request.KeyOf(entity, _type))));
        }

        return Descend(roots, references[0].Type).Filter(row => Conditions.Any([.. references.Select(each => each.Refers(row))]));
    }

    private async Task<(int Total, int Seen)> CountAsync(List<Reference> references)
    {
        var (effect, root) = (references[0].Effect, RootOf(references[0].Type));

        // A row that one cascade deletes is not also blocking, or unlinked, by another key.
        var deleted = effect == DeleteEffect.Deleted ? [] : _found.FindAll(each => each.Effect == DeleteEffect.Deleted && each.Type == root);
        IQueryable Remaining(IQueryable roots) => deleted.Count == 0 ? roots : roots.Filter(row => Expression.Not(Conditions.Any([.. deleted.Select(each => each.Refers(row))])));

        var total = await Matching(Remaining(Db.All(root).Unfiltered()), references).TotalAsync(request.Cancellation);
        var open = references.FindAll(each => each.Link is not { } link || !request.Properties.IsHidden(request.Plans.For(link.Owner.ClrType).Field(link.Name)));
        var visible = root.HasSharedClrType ? Db.All(root) : await request.VisibleAsync(root);
        return (total, total == 0 || open.Count == 0 ? 0 : await Matching(Remaining(visible), open).TotalAsync(request.Cancellation));
    }

    private string NameOf(IEntityType type) => type.FindOwnership() is { PrincipalToDependent: { } part } ownership
        ? $"{NameOf(ownership.PrincipalEntityType)}: {request.Plans.For(ownership.PrincipalEntityType.ClrType).Find(part.Name)?.Label ?? part.Name}"
        : type.HasSharedClrType ? Mvc.FieldWords.Natural(type.ShortName())
        : EntityWords.PluralOf(type, request);

    /// <summary>The rows of a type that one foreign key ties to the row, or to rows that go with it.</summary>
    private sealed record Reference(DeleteEffect Effect, IEntityType Type, Func<Expression, Expression> Refers, Association? Link, bool IsDirect);
}
