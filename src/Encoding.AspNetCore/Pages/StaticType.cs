using System.Linq.Expressions;
using System.Reflection;
using Microsoft.AspNetCore.Html;

namespace FieldEncoding.AspNetCore;

/// <summary>What the compile-time type of an expression says about how it is written.</summary>
internal static class StaticType<T>
{
    /// <summary>
    /// The type's implicit conversion to a string. Stock Razor's overloads pick that over <c>ToString()</c>, and the generic one must too.
    /// </summary>
    public static readonly Func<T, string?>? ToText = FindConversion();

    /// <summary>Whether a value is a struct that holds no text and no markup, and can be written without a closer look.</summary>
    public static readonly bool IsPlain = Step.Fits<T>() && ToText is null && !Underlying.IsAssignableTo(typeof(IHtmlContent));

    /// <summary>Whether a null is absent markup, as an optional section is, and not a value that a script could be given.</summary>
    public static readonly bool IsMarkup = Underlying.IsAssignableTo(typeof(IHtmlContent)) && Underlying != typeof(EncodedValue);

    private static Type Underlying => Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);

    private static Func<T, string?>? FindConversion()
    {
        var conversion = Underlying.GetMethods(BindingFlags.Public | BindingFlags.Static | BindingFlags.FlattenHierarchy).FirstOrDefault(method =>
            method.Name == "op_Implicit" && method.ReturnType == typeof(string) && method.GetParameters()[0].ParameterType.IsAssignableFrom(Underlying));
        if (conversion is null)
        {
            return null;
        }

        var value = Expression.Parameter(typeof(T));
        var convert = Expression.Lambda<Func<T, string?>>(
            Expression.Call(conversion, Expression.Convert(value, conversion.GetParameters()[0].ParameterType)), value).Compile();
        return typeof(T).IsValueType ? item => item is null ? null : convert(item) : convert;
    }
}
