using System.Linq.Expressions;
using System.Reflection;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.AspNetCore.Razor.Runtime.TagHelpers;

namespace FieldEncoding.AspNetCore;

/// <summary>What has been learnt about a compiled view.</summary>
internal sealed class PageShape(Type type)
{
    private Func<RazorPageBase, TagHelperExecutionContext?>? _runningTag;

    /// <summary>Whether a base page of the app's own overrides <c>Write</c>, which the generic overload would pass by.</summary>
    public bool OverridesWrite { get; } = new[] { typeof(object), typeof(string) }.Any(parameter =>
        type.GetMethod(nameof(RazorPageBase.Write), 0, [parameter])?.DeclaringType is { } owner && !TrustedCode.Owns(owner));

    /// <summary>The same, for <c>WriteLiteral</c>.</summary>
    public bool OverridesLiteral { get; } =
        type.GetMethod(nameof(RazorPageBase.WriteLiteral), 0, [typeof(string)])?.DeclaringType is { } owner && !TrustedCode.Owns(owner);

    public Type Type => type;

    public SizeHint Size { get; } = new();

    /// <summary>The tag whose helpers are running. The compiler keeps it in a field, and passes it to no member that runs a body.</summary>
    public TagHelperExecutionContext? RunningTag(RazorPageBase page) => (_runningTag ??= CompileGetter())(page);

    private Func<RazorPageBase, TagHelperExecutionContext?> CompileGetter()
    {
        if (type.GetField("__tagHelperExecutionContext", BindingFlags.Instance | BindingFlags.NonPublic) is not { } field)
        {
            return _ => null;
        }

        var page = Expression.Parameter(typeof(RazorPageBase));
        return Expression.Lambda<Func<RazorPageBase, TagHelperExecutionContext?>>(Expression.Field(Expression.Convert(page, type), field), page).Compile();
    }
}
