using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Mvc.Rendering;

namespace Fields.Mvc;

/// <summary>Decides which properties the tags show when none is named.</summary>
internal static class Visibility
{
    private static readonly HashSet<string> PageMembers = [.. typeof(PageModel).GetProperties().Select(property => property.Name)];

    /// <summary>Whether the app or its store, not a person, looks after the value: an id, a version or an audit date.</summary>
    public static bool IsBookkeeping(PropertyPlan property)
    {
        if (property.Shape != FieldShape.Simple || property.Persistent?.Role == FormRole.Shown)
        {
            return false;
        }

        var isId = property.Persistent is { } stored ? stored is { IsKey: true, IsGenerated: true } : property.Name is "Id" or "ID";
        return isId || IsVersion(property) || property.Name is "DateCreated" or "LastUpdated";
    }

    public static bool IsVersion(PropertyPlan property)
    {
        // A token can also be ordinary data, such as a title under [ConcurrencyCheck].
        var isOpaque = property.ValueType == typeof(byte[]) || property.ValueType == typeof(Guid);
        return property.Annotations.OfType<TimestampAttribute>().Any()
            || (property.Persistent is { IsConcurrencyToken: true } token && (token.IsGenerated || isOpaque))
            || (property.Name == "Version" && (isOpaque || NumberWidget.IsInteger(property.ValueType)));
    }

    public static bool IsDisplayed(PropertyPlan property) =>
        property.Metadata.ShowForDisplay && property.Rules.ShowForDisplay && IsWanted(property) && property.Persistent?.FoldedInto is null
        && !IsHiddenInput(property) && !property.Constraints.Password && !IsMachinery(property)
        && (property.ValueType == typeof(byte[]) || !FileWidget.Takes(property.ValueType));

    public static bool IsHiddenInput(PropertyPlan property) => property.Annotations.OfType<HiddenInputAttribute>().Any();

    /// <summary>Whether model binding can change the value, by setting it or by filling it in place.</summary>
    public static bool IsWritable(PropertyPlan property) =>
        (property.Shape is not (FieldShape.List or FieldShape.Dictionary) || CanHoldRows(property.Metadata))
        && (property.Owner is null
            || property.Metadata.PropertySetter is not null
            || property.Rules.MetadataKind == ModelMetadataKind.Parameter
            || (property.Shape == FieldShape.Embedded && !property.Type.IsValueType)
            || (property.Shape == FieldShape.Association && CanLink(property))
            || (property.IsComposite && property.Metadata.IsCollectionType && !property.Type.IsArray));

    public static FormRole RoleOf(PropertyPlan property)
    {
        var role = RoleIfWritable(property);
        return IsWritable(property) || (property is { ReadOnlyReason: not null, IsDisplayed: true } && role == FormRole.Shown) ? role : FormRole.Skipped;
    }

    private static FormRole RoleIfWritable(PropertyPlan property)
    {
        if (!property.Metadata.ShowForEdit || !property.Rules.ShowForEdit || !IsWanted(property)
            || !IsBound(property) || property.Persistent?.FoldedInto is not null)
        {
            return FormRole.Skipped;
        }

        if (property.Persistent?.Role is { } role)
        {
            return role;
        }

        if (IsHiddenInput(property))
        {
            return property.Shape == FieldShape.Simple ? FormRole.Hidden : FormRole.Skipped;
        }

        // A stored row is loaded again when its form comes back. Any other object has only what the form carries.
        if (property.IsBookkeeping)
        {
            return property.Owner is { IsStored: true } ? FormRole.Skipped : FormRole.Hidden;
        }

        return property.Persistent is { IsGenerated: true } ? FormRole.Skipped : FormRole.Shown;
    }

    // A foreign key and its navigation are one field, so the annotation counts on either.
    private static bool IsWanted(PropertyPlan property) => property.Annotations
        .Concat(property.ForeignKeys.OfType<DefaultModelMetadata>().SelectMany(key => key.Attributes.Attributes))
        .OfType<DisplayAttribute>()
        .All(display => display.GetAutoGenerateField() != false);

    private static bool IsBound(PropertyPlan property) =>
        property.Metadata.IsBindingAllowed && property.Rules.IsBindingAllowed
        && property.Rules.BindingSource != BindingSource.Services
        && property.Type != typeof(object) && !property.Type.IsAssignableTo(typeof(IHtmlContent)) && !IsMachinery(property)
        && (property.Owner?.Type.IsAssignableTo(typeof(PageModel)) != true || IsBoundByPage(property));

    // A navigation with no public setter can still be changed through its foreign key, or as a collection. One that only lists needs neither.
    private static bool CanLink(PropertyPlan property) => property.Persistent!.Association switch
    {
        AssociationKind.OneToMany => true,
        AssociationKind.ManyToMany => property.Metadata.IsCollectionType && CanHoldRows(property.Metadata),
        _ => property.ForeignKeys.Count > 0 && property.ForeignKeys.All(key => key.PropertySetter is not null),
    };

    // MVC cannot fill a queue, or one of .NET's immutable or read-only collections. Their rows would be edited in vain.
    private static bool CanHoldRows(ModelMetadata collection) => collection.UnderlyingOrModelType switch
    {
        var type when type.IsArray || type.IsAssignableFrom(typeof(List<>).MakeGenericType(collection.ElementType!)) => true,
        { IsInterface: false, Namespace: { } space } type when space.StartsWith("System.", StringComparison.Ordinal) && type.GetConstructor([]) is null => false,
        _ => collection.IsCollectionType,
    };

    // Razor Pages binds only the properties that opt in.
    private static bool IsBoundByPage(PropertyPlan property) =>
        property.Annotations.Any(annotation => annotation is IBindingSourceMetadata) || property.Owner!.Type.IsDefined(typeof(BindPropertiesAttribute), inherit: true);

    // A page model inherits the request, the user and the app's services, none of which is the page's data.
    private static bool IsMachinery(PropertyPlan property) =>
        IsMachinery(property.ValueType) || (property.Owner?.Type.IsAssignableTo(typeof(PageModel)) == true && PageMembers.Contains(property.Name));

    private static bool IsMachinery(Type type) =>
        type == typeof(CancellationToken) || type.IsAssignableTo(typeof(HttpContext)) || type.IsAssignableTo(typeof(Delegate)) || type.IsAssignableTo(typeof(System.Reflection.MemberInfo))
        || type.IsAssignableTo(typeof(Stream)) || type.IsAssignableTo(typeof(Task))
        || type.IsAssignableTo(typeof(IEnumerable<SelectListItem>));
}
