namespace Fields.Mvc;

/// <summary>The folder names that stand for a type.</summary>
internal static class TypeFolders
{
    private static readonly Dictionary<Type, string> Keywords = new()
    {
        [typeof(bool)] = "bool",
        [typeof(short)] = "short",
        [typeof(ushort)] = "ushort",
        [typeof(int)] = "int",
        [typeof(uint)] = "uint",
        [typeof(long)] = "long",
        [typeof(ulong)] = "ulong",
        [typeof(float)] = "float",
    };

    public static string[] Of(Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type.IsArray)
        {
            return [.. Of(type.GetElementType()!).Select(element => element + "Array")];
        }

        var name = Names.CamelCase(Names.Of(type));
        return Keywords.TryGetValue(type, out var keyword) ? [name, keyword] : [name];
    }

    /// <summary>The type, its superclasses, then its interfaces, leaving out those that say nothing about it.</summary>
    public static IEnumerable<string[]> WithAncestors(Type type)
    {
        yield return Of(type);
        for (var parent = type.BaseType; parent is not null && parent != typeof(object) && parent != typeof(ValueType); parent = parent.BaseType)
        {
            yield return Of(parent);
        }

        // An interface that extends another is the more specific of the two.
        var interfaces = type.GetInterfaces()
            .Where(contract => !IsPlumbing(contract, type))
            .OrderByDescending(contract => contract.GetInterfaces().Length)
            .ThenBy(contract => contract.Name, StringComparer.Ordinal);
        foreach (var contract in interfaces.DistinctBy(Names.Of))
        {
            yield return Of(contract);
        }
    }

    // IComparable, INumber and their like. A string is a sequence only to the compiler.
    private static bool IsPlumbing(Type contract, Type type) =>
        contract.Namespace?.Split('.') is ["System", ..] && (contract.Namespace != "System.Collections.Generic" || type == typeof(string) || type == typeof(byte[]));
}
