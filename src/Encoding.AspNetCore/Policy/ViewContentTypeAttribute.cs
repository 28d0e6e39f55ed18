namespace FieldEncoding.AspNetCore;

/// <summary>
/// Declares, with <c>@attribute</c>, that a view is not HTML. It starts in that language when it is rendered to a string.
/// As an action's view it also sets the response's content type, unless the result names another than HTML.
/// </summary>
/// <param name="contentType">A media type, such as <c>text/plain</c> or <c>application/rss+xml</c>.</param>
[AttributeUsage(AttributeTargets.Class)]
public sealed class ViewContentTypeAttribute(string contentType) : Attribute
{
    /// <summary>The view's media type.</summary>
    public string ContentType { get; } = contentType;
}
