using System.Collections.Concurrent;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Tells the field tags what the EF model knows of each property.</summary>
internal sealed class ModelDescriber(StoredTypes types) : IPersistenceProvider
{
    private readonly ConcurrentDictionary<ITypeBase, Dictionary<string, PersistentProperty>> _described = new();

    public Type? MappedTypeOf(Type runtimeType) =>
        runtimeType.Assembly.IsDynamic && types.Find(runtimeType) is { } mapped && mapped.ClrType != runtimeType ? mapped.ClrType : null;

    public IReadOnlyDictionary<string, PersistentProperty>? Describe(Type type) => types.Find(type) is { } mapped ? Members(mapped) : null;

    private Dictionary<string, PersistentProperty> Members(ITypeBase type) => _described.GetOrAdd(type, Build);

    private Dictionary<string, PersistentProperty> Build(ITypeBase type)
    {
        var members = new Dictionary<string, PersistentProperty>();
        var entity = type as IEntityType;
        var associations = entity is null ? [] : Association.Of(entity).ToList();

        foreach (var property in type.GetProperties().Where(property => !property.IsShadowProperty()))
        {
            var navigation = associations.Find(each => each.IsDependent && each.Navigation is not null && each.Folds(property));
            members[property.Name] = Describe(property, navigation?.Name);
        }

        foreach (var complex in type.GetComplexProperties())
        {
            members[complex.Name] = Owned(complex, complex.ComplexType, AssociationKind.None, !complex.IsNullable && !complex.IsCollection);
        }

        foreach (var navigation in entity?.GetNavigations().Where(navigation => navigation.ForeignKey.IsOwnership) ?? [])
        {
            members[navigation.Name] = navigation.IsOnDependent
                ? new() { Source = navigation, Role = FormRole.Skipped, FoldedInto = navigation.Name }
                : Owned(
                    navigation,
                    navigation.TargetEntityType,
                    navigation.IsCollection ? AssociationKind.None : AssociationKind.OneToOne,
                    navigation.ForeignKey.IsRequiredDependent);
        }

        foreach (var association in associations)
        {
            members[association.Name] = Describe(association);
        }

        return members;
    }

    private PersistentProperty Owned(IPropertyBase source, ITypeBase target, AssociationKind kind, bool required) => new()
    {
        Source = source,
        IsOwned = true,
        Association = kind,
        AssociatedType = target.ClrType,
        IsRequired = required,
        Members = Members(target),
    };

    private static PersistentProperty Describe(IProperty property, string? navigation)
    {
        var generated = IsGenerated(property);
        var entity = property.DeclaringType as IEntityType;
        var isOwnerKey = property.GetContainingForeignKeys().Any(key => key.IsOwnership);
        return new()
        {
            Source = property,
            IsKey = property.IsPrimaryKey(),
            IsGenerated = generated,
            IsConcurrencyToken = property.IsConcurrencyToken,
            IsRequired = !property.IsNullable && !property.IsPrimitiveCollection,
            FileDisplay = StoredFiles.IsFile(property) ? FileDisplay.Instance : null,
            FileControls = StoredFiles.IsFile(property) ? FileControls.Instance : null,
            MaxLength = ColumnRules.MaxLength(property),
            Precision = ColumnRules.Digits(property).Precision,
            Scale = ColumnRules.Digits(property).Scale,
            // A property that is folded into itself is in no form, display, search or order, unless a view names it.
            FoldedInto = Stamps.IsStamp(property) ? property.Name : navigation,
            // The key of an owned row comes back with the form, to say which row each set of values belongs to.
            Role = isOwnerKey || entity?.FindDiscriminatorProperty() == property ? FormRole.Skipped
                : generated && property.IsPrimaryKey() && entity?.IsOwned() == true ? FormRole.Hidden
                : null,
        };
    }

    private static PersistentProperty Describe(Association association) => new()
    {
        Source = association,
        Association = association.Kind,
        AssociatedType = association.Target.ClrType,
        InputName = association.InputName,
        IsRequired = association.IsRequired,
        Role = association.IsWithheld ? FormRole.Skipped : null,
        Widget = AssociationWidget.Instance,
        Display = AssociationDisplay.Instance,
    };

    // EF also counts a column with a constant default as generated, but that one is the user's to fill in.
    private static bool IsGenerated(IProperty property) =>
        property.GetBeforeSaveBehavior() != PropertySaveBehavior.Save
        || (property.ValueGenerated != ValueGenerated.Never
            && property.ValueGenerated != ValueGenerated.OnUpdateSometimes
            && property.FindAnnotation(RelationalAnnotationNames.DefaultValue) is null);
}
