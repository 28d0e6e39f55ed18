using System.Collections.Concurrent;

namespace FieldEncoding.AspNetCore;

/// <summary>Knows the framework's types and this library's, whose markup is known to be encoded.</summary>
internal static class TrustedCode
{
    private static readonly ConcurrentDictionary<Type, bool> Known = new();

    public static bool Owns(Type type) => Known.GetOrAdd(type, static type =>
        type.Assembly.GetName().Name is "FieldEncoding.Core" or "FieldEncoding.AspNetCore" or "Fields.Mvc" or "Fields.EntityFrameworkCore"
            or "Microsoft.AspNetCore.Html.Abstractions" or "Microsoft.AspNetCore.Razor" or "Microsoft.AspNetCore.Mvc.Razor"
            or "Microsoft.AspNetCore.Mvc.TagHelpers" or "Microsoft.AspNetCore.Mvc.ViewFeatures"
        // The compiler writes a <vc:…> helper into each view that uses one.
        || (type.IsNested && type.Name.StartsWith("__Generated__", StringComparison.Ordinal)));
}
