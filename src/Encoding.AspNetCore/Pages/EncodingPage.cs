using Microsoft.AspNetCore.Mvc.RazorPages;

namespace FieldEncoding.AspNetCore;

/// <summary>The base class that puts a Razor Page under the encoding policy. The build hook makes it the default.</summary>
/// <remarks>
/// Generated code calls these members by name, so the ones that are not virtual can be hidden.
/// In an app that has not called <c>AddFieldEncoding</c>, each does what the framework's does.
/// </remarks>
public abstract partial class EncodingPage : Page, IEncodingPage;
