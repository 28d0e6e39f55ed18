using System.Collections.Concurrent;
using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Runtime.CompilerServices;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Works out once for each class what its rows are called. A property that is hidden from anyone is in nobody's label.</summary>
internal sealed class LabelPlans(TypePlans plans, StoredTypes types, DescriptionCatalog catalog, AssociationReads reads, HiddenReads hiddenReads)
{
    private readonly ConcurrentDictionary<IEntityType, LabelPlan> _known = new();

    /// <summary>Null if the class has none, or has the one of a record, which prints every property, the hidden ones too.</summary>
    public static MethodInfo? OwnToString(IEntityType type) => type.ClrType.GetMethod(nameof(ToString), Type.EmptyTypes) is { } method
        && method.DeclaringType != typeof(object) && !method.IsDefined(typeof(CompilerGeneratedAttribute))
            ? method
            : null;

    public LabelPlan For(IEntityType type) => _known.GetOrAdd(type, static (type, self) => self.Plan(type), this);

    private LabelPlan Plan(IEntityType type)
    {
        var (plan, descriptions) = (plans.For(type.ClrType), catalog.For(type.ClrType));
        var hidden = catalog.All.Where(each => each.Type.IsAssignableFrom(type.ClrType) || type.ClrType.IsAssignableFrom(each.Type))
            .SelectMany(each => each.Properties).Where(rule => rule.Hides).Select(rule => rule.Name).ToHashSet();
        var shown = plan.DisplayProperties
            .Where(property => !hidden.Contains(property.Name) && !hidden.Contains(property.InputName) && !hiddenReads.IsHiddenFromAnyone(property)).ToList();
        var texts = TextSearch.Columns(shown);
        string?[] names = [type.ClrType.GetCustomAttribute<DisplayColumnAttribute>()?.DisplayColumn, "Name", "Title", "FullName", "DisplayName"];
        var named = names.Select(name => shown.Find(property => property.Name == name
            && (texts.Contains(property.Persistent?.Source) || (property.Persistent is null && property.Type == typeof(string))))).FirstOrDefault(found => found is not null);

        List<IProperty> plain = named?.Persistent?.Source is IProperty column ? [column] : Guess(texts);
        var usual = new LabelPlan { Plain = plain, Columns = plain, Needs = plain };
        if (descriptions.LastOrDefault(each => each.Label is not null)?.Label is { } label)
        {
            var own = label.Paths.Select(path => type.FindProperty(path.Split('.')[0])).ToList();
            return usual with
            {
                Code = label.Text,
                Reads = [.. label.Paths.SelectMany(path => IncludePath.Follow(type, path).Reads.Concat(reads.OfProperty(type, path)))],
                Columns = [.. own.OfType<IProperty>().Distinct()],
                Needs = own.Contains(null) ? null : [.. own.OfType<IProperty>(), .. plain],
            };
        }

        (Func<object, string?>? Text, AssociationRead[] Reads) code =
            OwnToString(type) is { } method && hiddenReads.In(type.ClrType, method) is null ? (row => row.ToString(), reads.OfLabel(type))
            : named is { Persistent: null } ? (row => named.GetValue(row) as string, reads.OfProperty(type, named.Name))
            : (null, []);
        if (code.Text is not null && Printed(type, code.Text) is var printed && printed?.Exists(each => hidden.Contains(each.Name)) != true)
        {
            return usual with
            {
                Code = code.Text,
                Reads = code.Reads,
                Columns = printed?.FindAll(texts.Contains) ?? plain.FindAll(IsNameLike),
                Needs = code.Reads.Length > 0 ? null : [.. PartialRows.MembersOf(type).Where(each => each.ClrType != typeof(byte[]))],
            };
        }

        var ends = shown.Select(property => Association.Of(property.Persistent)).OfType<Association>()
            .Where(association => association is { IsDependent: true, IsRequired: true, IsWithheld: false }).ToList();
        var inKey = ends.FindAll(association => association.OwnProperties.All(part => part.IsPrimaryKey()));
        ends = inKey.Count >= 2 ? inKey : plain.Count == 0 ? ends : [];
        return named is null && ends.Count >= 2 ? new() { Ends = ends[..2], Needs = [] } : usual;
    }

    private static List<IProperty> Guess(List<IProperty> texts)
    {
        IProperty? Named(params string[] names) => texts.Find(text => names.Contains(text.Name, StringComparer.OrdinalIgnoreCase));
        return (Named("FirstName", "GivenName"), Named("LastName", "Surname", "FamilyName")) is ({ } first, { } last)
            && Named("CompanyName") is null
            ? [first, last]
            : [.. texts.OrderBy(text => text.IsPrimaryKey()).ThenBy(text => !text.Name.EndsWith("Name", StringComparison.Ordinal)).Take(1)];
    }

    private static bool IsNameLike(IProperty text) =>
        text.Name.EndsWith("Name", StringComparison.Ordinal) || text.Name.EndsWith("Title", StringComparison.Ordinal);

    /// <summary>The text columns that code prints, in its order: it is run on a row that has a mark in each. Null if it cannot run on one.</summary>
    private List<IProperty>? Printed(IEntityType type, Func<object, string?> code)
    {
        var texts = type.GetProperties().Where(each => each.ClrType == typeof(string) && !each.IsShadowProperty() && !each.IsIndexerProperty()).ToList();
        try
        {
            var row = Members.Blank(type.GetConcreteDerivedTypesInclusive().First().ClrType);
            texts.ForEach(text => Members.Store(row, text, $"Q{texts.IndexOf(text)}Z"));
            foreach (var association in types.AssociationsOf(type).Where(each => each is { IsCollection: false, Navigation: not null, Target.ClrType.IsAbstract: false }))
            {
                Members.Store(row, association.Member, Members.Blank(association.Target.ClrType));
            }

            var label = code(row) ?? "";
            int Position(IProperty text) => label.IndexOf($"Q{texts.IndexOf(text)}Z", StringComparison.OrdinalIgnoreCase);
            return [.. texts.Where(text => Position(text) >= 0).OrderBy(Position)];
        }
        catch (Exception exception) when (Refusals.Covers(exception))
        {
            return null;
        }
    }
}
