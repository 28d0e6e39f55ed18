using Microsoft.AspNetCore.Http;

namespace Fields.Mvc;

/// <summary>What a request may do with a property, from most to least.</summary>
public enum FieldAccess
{
    /// <summary>The tags treat it as usual.</summary>
    Editable,

    /// <summary>Its control is locked.</summary>
    ReadOnly,

    /// <summary>It gets no field, display or cell, even where a tag names it.</summary>
    Hidden,
}

/// <summary>
/// Hides or locks properties for a request, in every tag. Register one with <see cref="FieldsBuilder.AddGuard"/>; the strictest answer wins.
/// It governs only what is drawn: the action must not bind those properties.
/// </summary>
public interface IFieldGuard
{
    /// <summary>Whether the guard has anything to say in this request. Each tag asks once, and is quicker if the answer is no.</summary>
    bool Applies(HttpContext context) => true;

    /// <summary>Decides one step of a path. What is inside a hidden or locked property is hidden or locked too.</summary>
    /// <param name="context">The request.</param>
    /// <param name="plan">The property.</param>
    /// <param name="owner">The object that has it. <see langword="null"/> for a table's column, a blank row or a null object.</param>
    /// <param name="isInForm">Whether the answer is for a control, not for a display.</param>
    FieldAccess AccessTo(HttpContext context, PropertyPlan plan, object? owner, bool isInForm);
}
