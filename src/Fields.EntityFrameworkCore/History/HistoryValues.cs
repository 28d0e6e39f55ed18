using System.Collections;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>The recorded properties of one tracked object at one moment: each as it is kept, and as it is compared.</summary>
internal sealed class HistoryValues
{
    private readonly OrderedDictionary<string, (string? Text, string Canonical)> _values = [];
    private readonly DescriptionCatalog _catalog;
    private readonly PropertyValues _source;

    public HistoryValues(DescriptionCatalog catalog, PropertyValues source, TypePlan? plan)
    {
        (_catalog, _source) = (catalog, source);
        if (plan is not null)
        {
            Add(plan, source.StructuralType, "");
        }
    }

    public static List<HistoryValue> Between(HistoryValues? before, HistoryValues? after) =>
    [
        .. from name in (after ?? before)!._values.Keys
           let old = before?._values.GetValueOrDefault(name) ?? (null, "")
           let now = after?._values.GetValueOrDefault(name) ?? (null, "")
           where old.Canonical != now.Canonical
           select new HistoryValue(name, old.Text, now.Text),
    ];

    private static string Digest(PropertyPlan property, object? value, int depth) => value is null || depth == Offer.MaxDepth ? "" : property.Shape switch
    {
        FieldShape.Embedded => CanonicalText.Of(property.MembersOf(value).FormProperties.Select(each => Digest(each, each.GetValue(value), depth + 1))),
        FieldShape.List => CanonicalText.Of(((IEnumerable)value).Cast<object?>().Select(item => Digest(property.Element, item, depth + 1))),
        _ => CanonicalText.Of(value),
    };

    // The columns are found by name, because a tenant's context may have a model of its own.
    private void Add(TypePlan plan, ITypeBase type, string prefix)
    {
        foreach (var property in plan.Properties.Where(property => HistoryText.IsRecorded(property) && !IsHiddenFromAll(plan, property)))
        {
            var name = Offer.Join(prefix, property.Name);
            switch (property.Persistent?.Source)
            {
                case IProperty when type.FindProperty(property.Name) is { } column:
                    _values[name] = (HistoryText.Write(property, column, _source[column]), Digest(property, _source[column], 0));
                    break;

                case Association { IsDependent: true } association:
                    object?[] key = [.. association.OwnProperties.Select(column => _source[column.Name])];
                    var text = key.Contains(null) ? null : KeyText.ToSegment(association.TargetProperties, key);
                    _values[name] = (text, text ?? "");
                    break;

                case IComplexProperty when type.FindComplexProperty(property.Name) is { IsCollection: false } complex:
                    Add(property.Members, complex.ComplexType, name);
                    break;

                case IComplexProperty when type.FindComplexProperty(property.Name) is { } collection:
                    _values[name] = _source[collection] is { Count: > 0 } items ? (HistoryText.Withheld, Digest(property, items, 0)) : (null, "");
                    break;
            }
        }
    }

    private bool IsHiddenFromAll(TypePlan plan, PropertyPlan property) => _catalog.For(plan.Type).SelectMany(each => each.Properties)
        .Any(rule => rule is { Hides: true, Unless: null } && (rule.Name == property.Name || rule.Name == property.InputName));
}
