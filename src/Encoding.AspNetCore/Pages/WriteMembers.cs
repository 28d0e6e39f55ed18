using System.Reflection;
using Microsoft.AspNetCore.Mvc.Razor;

namespace FieldEncoding.AspNetCore;

/// <summary>Checks that the base pages see all that a view can write. Markup that passed them by would leave values escaped for the wrong place.</summary>
internal static class WriteMembers
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.DeclaredOnly;

    /// <exception cref="InvalidOperationException">The framework is newer than this package.</exception>
    public static void Check(params ReadOnlySpan<Type> basePages)
    {
        foreach (var page in basePages)
        {
            var unknown = Ancestors(page).SelectMany(Of).Except(Of(page)).Order(StringComparer.Ordinal).ToList();
            if (unknown.Count > 0)
            {
                throw new InvalidOperationException(
                    $"This version of ASP.NET Core lets views write through {string.Join(" and ", unknown)}, which FieldEncoding.AspNetCore does not know. "
                    + "Values could be escaped for the wrong place, so the app does not start. Update the package, or stay on the earlier framework.");
            }
        }
    }

    private static IEnumerable<Type> Ancestors(Type page)
    {
        for (var type = page.BaseType; type?.IsAssignableTo(typeof(RazorPageBase)) == true; type = type.BaseType)
        {
            yield return type;
        }
    }

    private static IEnumerable<string> Of(Type type) =>
        from method in type.GetMethods(Declared)
        where (method.IsPublic || method.IsFamily || method.IsFamilyOrAssembly) && !method.IsSpecialName
        where method.Name.Contains("Writ", StringComparison.Ordinal) || method.Name.Contains("HtmlAttribute", StringComparison.Ordinal)
        let parameters = method.GetParameters().Where(parameter => !parameter.IsOptional).Select(parameter => NameOf(parameter.ParameterType))
        select $"{method.Name}({string.Join(", ", parameters)})";

    private static string NameOf(Type type) =>
        type.IsGenericType ? $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GenericTypeArguments.Select(NameOf))}>" : type.Name;
}
