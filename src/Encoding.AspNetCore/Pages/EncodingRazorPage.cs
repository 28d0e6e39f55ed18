using Microsoft.AspNetCore.Mvc.Razor;

namespace FieldEncoding.AspNetCore;

/// <summary>The base class that puts a view, layout or partial under the encoding policy. The build hook makes it the default.</summary>
/// <remarks>
/// Generated code calls these members by name, so the ones that are not virtual can be hidden.
/// In an app that has not called <c>AddFieldEncoding</c>, each does what the framework's does.
/// </remarks>
/// <typeparam name="TModel">The type of the view's model.</typeparam>
public abstract partial class EncodingRazorPage<TModel> : RazorPage<TModel>, IEncodingPage;
