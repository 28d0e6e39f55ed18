using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Reads and writes mapped members of entities, whether or not the context tracks them.</summary>
internal static class Members
{
    private static readonly Func<object, object> ShallowCopy = typeof(object)
        .GetMethod(nameof(MemberwiseClone), BindingFlags.Instance | BindingFlags.NonPublic)!.CreateDelegate<Func<object, object>>();

    // A list makes each of its rows with these.
    private static readonly ConcurrentDictionary<Type, ConstructorInfo?> Constructors = new();
    private static readonly ConditionalWeakTable<IPropertyBase, MemberInfo> StoredThrough = [];

    /// <summary>Reads the backing field where there is one, so that nothing is loaded lazily.</summary>
    public static object? Get(object entity, IPropertyBase member) =>
        member.FieldInfo is { } field ? field.GetValue(entity) : member.GetGetter().GetClrValue(entity);

    public static object?[] Get(DbContext db, object entity, IReadOnlyList<IProperty> properties)
    {
        var values = new object?[properties.Count];
        for (var position = 0; position < values.Length; position++)
        {
            values[position] = properties[position] is var property && property.IsShadowProperty() ? ShadowValue(db, entity, property) : Get(entity, property);
        }

        return values;
    }

    public static IEnumerable<object> Items(object entity, IPropertyBase collection) => Get(entity, collection) as IEnumerable<object> ?? [];

    public static void Set(object entity, IPropertyBase member, object? value)
    {
        if (member.PropertyInfo is { CanWrite: true } property && !member.IsIndexerProperty())
        {
            property.SetValue(entity, value, BindingFlags.DoNotWrapExceptions, null, null, null);
        }
        else
        {
            member.FieldInfo?.SetValue(entity, value);
        }
    }

    /// <summary>Sets a member as EF does when it reads a row, which is usually past the setter.</summary>
    public static void Store(object entity, IPropertyBase member, object? value)
    {
        if (StoredThrough.GetValue(member, static each => each.GetMemberInfo(forMaterialization: true, forSet: true)) is FieldInfo field)
        {
            field.SetValue(entity, value);
        }
        else
        {
            Set(entity, member, value);
        }
    }

    /// <summary>An instance to store values in, even of a class whose constructors refuse blanks.</summary>
    public static object Blank(Type type) => TryCreate(type, out _) ?? RuntimeHelpers.GetUninitializedObject(type);

    public static bool IsBlank(object? value) => value is "" || IsUnset(value);

    public static bool IsUnset(object? value) => value is null || (value is ValueType && value.Equals(Activator.CreateInstance(value.GetType())));

    public static object Copy(object value) => ShallowCopy(value);

    /// <summary>A blank instance, from the constructor with the fewest parameters.</summary>
    public static object Create(Type type) => TryCreate(type, out var refusal) ?? throw new InvalidOperationException(
        $"{type.Name} cannot be created{(refusal is null ? "" : " from blank values")}. "
        + "Give it a constructor with no parameters, which may be private, or for a scaffolded entity override NewEntity.",
        refusal);

    /// <summary>Null where the type has no constructor, or that throws at blank arguments.</summary>
    public static object? TryCreate(Type type, out Exception? refusal)
    {
        refusal = null;
        try
        {
            return type.IsValueType ? Activator.CreateInstance(type)
                : ConstructorOf(type) is { } constructor ? constructor.Invoke([.. constructor.GetParameters().Select(each => each.HasDefaultValue ? each.DefaultValue : null)])
                : null;
        }
        catch (TargetInvocationException exception)
        {
            refusal = exception.InnerException;
            return null;
        }
    }

    public static ConstructorInfo? ConstructorOf(Type type) => Constructors.GetOrAdd(type, static type => type.IsAbstract || type.IsValueType
        ? null
        : type.GetConstructors(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(each => each.GetParameters().All(parameter => parameter.ParameterType != type))
            .MinBy(each => each.GetParameters().Length));

    /// <summary>Whether the context tracks an object that may be of an owned type, for which <c>Entry</c> can throw.</summary>
    public static bool IsTracked(DbContext db, object entity, ITypeBase type) => type is IEntityType { HasSharedClrType: true }
        ? db.ChangeTracker.Entries().Any(entry => ReferenceEquals(entry.Entity, entity))
        : db.Entry(entity).State != EntityState.Detached;

    private static object? ShadowValue(DbContext db, object entity, IProperty property) =>
        PartialRows.TryGetShadow(entity, property, out var value) ? value
        : IsTracked(db, entity, property.DeclaringType) ? db.Entry(entity).Property(property.Name).CurrentValue
        : null;
}
