using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Runtime.CompilerServices;
using Fields.Mvc;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>A link to rows that the owner does not own: a navigation, or a foreign key that has none.</summary>
internal sealed class Association
{
    private StrongBox<Association?>? _inverse;

    private Association(IEntityType owner, IPropertyBase member, IForeignKey foreignKey, bool isDependent)
    {
        Owner = owner;
        Member = member;
        IsDependent = isDependent;
        Target = Navigation?.TargetEntityType ?? foreignKey.PrincipalEntityType;
        Kind = member is ISkipNavigation ? AssociationKind.ManyToMany
            : foreignKey.IsUnique ? AssociationKind.OneToOne
            : isDependent ? AssociationKind.ManyToOne
            : AssociationKind.OneToMany;
        OwnProperties = isDependent ? foreignKey.Properties : foreignKey.PrincipalKey.Properties;
        TargetProperties = isDependent ? foreignKey.PrincipalKey.Properties : IsCollection ? TargetKey : foreignKey.Properties;

        // An owned row gets its owner's key only when it is saved, so there a protected part protects the whole link.
        Pinned = isDependent && !owner.IsOwned() && !OwnProperties.All(IsProtected) ? [.. OwnProperties.Where(IsProtected)] : [];

        // A foreign key and its navigation are one field, so an annotation on either counts.
        IEnumerable<IPropertyBase> annotated = isDependent ? [member, .. OwnProperties.Where(Folds)] : [member];
        IsRequired = isDependent && (foreignKey.IsRequired || annotated.SelectMany(Attributes).OfType<RequiredAttribute>().Any());
        IsWithheld = annotated.SelectMany(Attributes).Any(Withholds);
        IsChosen = (isDependent || Kind == AssociationKind.ManyToMany)
            && !annotated.SelectMany(Attributes).Any(attribute => attribute is EditableAttribute { AllowEdit: false });
    }

    public IEntityType Owner { get; }

    public IEntityType Target { get; }

    public IPropertyBase Member { get; }

    public INavigationBase? Navigation => Member as INavigationBase;

    public string Name => Member.Name;

    /// <summary>The foreign key's name where the class has one, so that ordinary MVC binding sets it.</summary>
    public string InputName => IsDependent && OwnProperties is [var only] && !only.IsShadowProperty() ? only.Name : Name;

    public AssociationKind Kind { get; }

    public bool IsCollection => Kind is AssociationKind.OneToMany or AssociationKind.ManyToMany;

    /// <summary>Whether the owner holds the foreign key.</summary>
    public bool IsDependent { get; }

    /// <summary>Whether a form picks the related rows. Otherwise it only lists them.</summary>
    public bool IsChosen { get; }

    public bool IsRequired { get; }

    public bool IsWithheld { get; }

    /// <summary>For a to-one association, the owner's columns that equal <see cref="TargetProperties"/>.</summary>
    public IReadOnlyList<IProperty> OwnProperties { get; }

    /// <summary>The parts of a composite foreign key that no post may change, such as a tenant. Only rows that share them can be chosen.</summary>
    public IReadOnlyList<IProperty> Pinned { get; }

    /// <summary>The related row's columns that equal <see cref="Pinned"/>.</summary>
    public IReadOnlyList<IProperty> PinnedTarget => [.. TargetProperties.Where((_, index) => IsDependent && Pinned.Contains(OwnProperties[index]))];

    /// <summary>The columns by which this association names a related row.</summary>
    public IReadOnlyList<IProperty> TargetProperties { get; }

    public IReadOnlyList<IProperty> TargetKey => Target.FindPrimaryKey()!.Properties;

    /// <summary>The same link as the related type sees it, if it has a field for it.</summary>
    public Association? Inverse => (_inverse ??= new(Of(Target).FirstOrDefault(other => Navigation switch
    {
        INavigation { Inverse: null } navigation => other.IsDependent && other.OwnProperties == navigation.ForeignKey.Properties,
        _ => other.Navigation is not null && other.Navigation == Navigation?.Inverse,
    }))).Value;

    public static IEnumerable<Association> Of(IEntityType type)
    {
        foreach (var navigation in type.GetNavigations().Where(each => !each.ForeignKey.IsOwnership && IsUsable(each)))
        {
            yield return new(type, navigation, navigation.ForeignKey, navigation.IsOnDependent);
        }

        foreach (var navigation in type.GetSkipNavigations().Where(IsUsable))
        {
            yield return new(type, navigation, navigation.ForeignKey, isDependent: false);
        }

        foreach (var key in type.GetForeignKeys())
        {
            // A key that points at the entity's own base table, or at a table it shares, is no association.
            if (key is { IsOwnership: false, DependentToPrincipal: null, Properties: [var only] } && !only.IsShadowProperty() && !key.IsBaseLinking())
            {
                yield return new(type, only, key, isDependent: true);
            }
        }
    }

    public static Association? Of(PersistentProperty? property) => property?.Source as Association;

    /// <summary>Whether a property is edited through this association, and so has no field of its own.</summary>
    public bool Folds(IProperty property) => OwnProperties.Contains(property) && !Pinned.Contains(property);

    private static bool Withholds(Attribute attribute) => attribute is ScaffoldColumnAttribute { Scaffold: false } or BindNeverAttribute or HiddenInputAttribute
        || (attribute as DisplayAttribute)?.GetAutoGenerateField() == false;

    private static bool IsProtected(IProperty column) => Attributes(column).Any(attribute => Withholds(attribute) || attribute is EditableAttribute { AllowEdit: false });

    private static bool IsUsable(INavigationBase navigation) =>
        navigation.PropertyInfo is not null && navigation.TargetEntityType.FindPrimaryKey() is not null && !navigation.TargetEntityType.HasSharedClrType;

    private static IEnumerable<Attribute> Attributes(IPropertyBase member) => member.PropertyInfo?.GetCustomAttributes() ?? [];
}
