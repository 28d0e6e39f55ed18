using Fields.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>The one rule for which properties a post can change. Binding, validation and version stamps all go by it.</summary>
internal static class Offer
{
    /// <summary>MVC's own limit on nesting. Only an unmapped type that contains itself gets near it.</summary>
    public const int MaxDepth = 32;

    /// <param name="plan">The properties of an entity, or of an object inside one.</param>
    /// <param name="isNew">False for a stored row, whose keys can no longer change.</param>
    public static IEnumerable<PropertyPlan> Of(TypePlan plan, bool isNew) =>
        plan.FormProperties.Where(property => property is { Role: FormRole.Shown, Constraints.Editable: true, ReadOnlyReason: null } && CanBind(property, isNew));

    public static string Join(string prefix, string name) => prefix.Length == 0 ? name : $"{prefix}.{name}";

    public static bool HasRows(PropertyPlan property) => property is { Shape: FieldShape.List, Element.Shape: FieldShape.Embedded };

    private static bool CanBind(PropertyPlan property, bool isNew) => property.Persistent?.Source switch
    {
        Association association => association.IsChosen && (isNew || association.IsCollection || !association.OwnProperties.All(IsFixed)),
        IProperty column when !isNew && IsFixed(column) => false,
        _ => property.Shape == FieldShape.Embedded || HasRows(property) || HoldsOnlyValues(property, 0),
    };

    public static bool IsFixed(IProperty column) => column.GetAfterSaveBehavior() != PropertySaveBehavior.Save;

    // MVC binds these whole, and would fill the hidden properties of any object inside.
    private static bool HoldsOnlyValues(PropertyPlan property, int depth) =>
        property.Shape == FieldShape.Simple || (property.Shape is FieldShape.List or FieldShape.Dictionary && depth < MaxDepth && HoldsOnlyValues(property.Element, depth + 1));
}
