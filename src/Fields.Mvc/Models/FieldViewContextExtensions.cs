using Fields.Mvc;

// Every view imports this namespace.
namespace Microsoft.AspNetCore.Mvc.Rendering;

/// <summary>Lets the body of an <c>f:</c> tag read its field.</summary>
public static class FieldViewContextExtensions
{
    /// <summary>The field of the enclosing <c>f:field</c> or <c>f:display</c>.</summary>
    /// <exception cref="InvalidOperationException">There is no such tag.</exception>
    public static FieldModel Field(this ViewContext context) =>
        FieldScope.Current?.Field ?? throw new InvalidOperationException("ViewContext.Field() works only in the body of an f:field or f:display, or in a field template.");
}
