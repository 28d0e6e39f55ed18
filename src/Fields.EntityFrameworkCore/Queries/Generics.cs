using System.Collections.Concurrent;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Fields.EntityFrameworkCore;

/// <summary>Generic methods for a type that is known only at run time. Finding one by reflection takes longer than all the rest of building a query.</summary>
internal abstract class Generics
{
    private static readonly ConcurrentDictionary<Type, Generics> Known = new();
    private static readonly ConcurrentDictionary<(Type Owner, string Name, Type, Type?, Type?, Type?), MethodInfo> Methods = new();

    public static Generics Of(Type type) => Known.GetOrAdd(type, static type => (Generics)Activator.CreateInstance(typeof(For<>).MakeGenericType(type))!);

    /// <summary>A call of a static method with up to four type arguments. Each name is used with one signature.</summary>
    public static MethodCallExpression Call(Type owner, string name, ReadOnlySpan<Type> types, params Expression[] arguments)
    {
        var key = (owner, name, types[0], types.Length > 1 ? types[1] : null, types.Length > 2 ? types[2] : null, types.Length > 3 ? types[3] : null);
        return Expression.Call(
            Methods.TryGetValue(key, out var method) ? method : Methods[key] = Expression.Call(owner, name, types.ToArray(), arguments).Method, arguments);
    }

    /// <summary>The type that can also be null.</summary>
    public abstract Type Nullable { get; }

    public abstract IQueryable Query(IQueryProvider provider, Expression expression);

    /// <summary>A value in a field, as a lambda's captured variable is.</summary>
    public abstract Expression Captured(object? value);

    private sealed class For<T> : Generics
    {
        private readonly FieldInfo _value = typeof(StrongBox<T>).GetField(nameof(StrongBox<>.Value))!;

        public override Type Nullable { get; } = default(T) is null ? typeof(T) : typeof(Nullable<>).MakeGenericType(typeof(T));

        public override IQueryable Query(IQueryProvider provider, Expression expression) => provider.CreateQuery<T>(expression);

        public override Expression Captured(object? value) => Expression.Field(Expression.Constant(new StrongBox<T>((T)value!)), _value);
    }
}
