using System.Collections.Concurrent;
using System.ComponentModel.DataAnnotations;
using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>An association that some code reads: of the row that the code belongs to, or with <paramref name="OfAnyRow"/> of any that it reaches.</summary>
internal readonly record struct AssociationRead(Association Association, bool OfAnyRow);

/// <summary>Which associations an entity's own code reads, so that a page can load those and no others.</summary>
internal sealed class AssociationReads
{
    private const BindingFlags Declared = BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private readonly ConcurrentDictionary<(IEntityType Type, string Code), AssociationRead[]> _known = new();
    private readonly ConcurrentDictionary<IModel, Mapping> _mappings = new();

    /// <summary>What <c>ToString</c> reads.</summary>
    public AssociationRead[] OfLabel(IEntityType type) =>
        Find(type, "label:", () => LabelPlans.OwnToString(type) is { } method ? [(method, true)] : []);

    /// <summary>What a property's getter reads, or the getters of the objects that it owns.</summary>
    public AssociationRead[] OfProperty(IEntityType type, string name) => Find(type, name, () => Getters(type, name, isRoot: true));

    /// <summary>What the class's <c>Validate</c> and its own validation attributes read.</summary>
    public AssociationRead[] OfRules(IEntityType type) => Find(type, "rules:", () => Rules(type.ClrType));

    /// <summary>Every method and field that a method reaches, with whether it is certainly of the row that the method was called on.</summary>
    public IEnumerable<(MemberInfo Member, bool IsOfRoot)> UsedBy(IModel model, MethodBase method, bool isOfRoot) =>
        Walk(_mappings.GetOrAdd(model, model => new(model)), [(method, isOfRoot)]);

    private static IEnumerable<(MethodBase, bool)> Getters(IEntityType type, string? name, bool isRoot) =>
        type.ClrType.GetProperties().Where(property => name is null || property.Name == name).SelectMany(property =>
            type.FindNavigation(property.Name) is { ForeignKey.IsOwnership: true, IsOnDependent: false } owned ? Getters(owned.TargetEntityType, name: null, isRoot: false)
            : property.GetMethod is { } getter && type.FindNavigation(property.Name) is null && type.FindSkipNavigation(property.Name) is null ? [(getter, isRoot)]
            : []);

    private static IEnumerable<(MethodBase, bool)> Rules(Type type)
    {
        if (type.IsAssignableTo(typeof(IValidatableObject)))
        {
            yield return (type.GetInterfaceMap(typeof(IValidatableObject)).TargetMethods[0], true);
        }

        foreach (var attribute in type.GetCustomAttributes<ValidationAttribute>())
        {
            var (owner, name) = attribute is CustomValidationAttribute custom ? (custom.ValidatorType, custom.Method) : (attribute.GetType(), nameof(attribute.IsValid));
            foreach (var method in Ancestry(owner).SelectMany(each => each.GetMethods(Declared)).Where(method => method.Name == name))
            {
                yield return (method, false);
            }
        }
    }

    private static IEnumerable<Type> Ancestry(Type? type)
    {
        for (; type is not null && type != typeof(object); type = type.BaseType)
        {
            yield return type;
        }
    }

    private AssociationRead[] Find(IEntityType type, string code, Func<IEnumerable<(MethodBase, bool)>> starts) =>
        _known.TryGetValue((type, code), out var known) ? known : _known[(type, code)] = Follow(_mappings.GetOrAdd(type.Model, model => new(model)), starts());

    private static AssociationRead[] Follow(Mapping mapping, IEnumerable<(MethodBase Method, bool IsOfRoot)> starts) =>
    [
        .. from use in Walk(mapping, starts)
           from association in mapping.Associations[(use.Member.Module, use.Member.MetadataToken)]
           group use.IsOfRoot by association into uses
           select new AssociationRead(uses.Key, OfAnyRow: uses.Contains(false)),
    ];

    /// <summary>Follows calls within the app's code, and stops at a navigation.</summary>
    private static IEnumerable<(MemberInfo Member, bool IsOfRoot)> Walk(Mapping mapping, IEnumerable<(MethodBase Method, bool IsOfRoot)> starts)
    {
        var seen = starts.ToHashSet();
        var pending = new Queue<(MethodBase Method, bool IsOfRoot)>(seen);
        while (pending.TryDequeue(out var next))
        {
            foreach (var (member, isOfThis) in MethodCode.Uses(next.Method))
            {
                var isOfRoot = next.IsOfRoot && isOfThis;
                foreach (var used in mapping.Meanings(member))
                {
                    yield return (used, isOfRoot);
                    if (used is MethodBase called && !mapping.Associations.Contains((used.Module, used.MetadataToken))
                        && (called.Module == next.Method.Module || mapping.Modules.Contains(called.Module)) && seen.Add((called, isOfRoot)))
                    {
                        pending.Enqueue((called, isOfRoot));
                    }
                }
            }
        }
    }

    /// <summary>A model's classes, as compiled code names them.</summary>
    private sealed class Mapping
    {
        private readonly Type[] _classes;

        public Mapping(IModel model)
        {
            _classes = [.. model.GetEntityTypes().Where(type => !type.IsPropertyBag).SelectMany(type => Ancestry(type.ClrType)).Distinct()];
            Modules = [.. _classes.Select(type => type.Module)];
            Associations = model.GetEntityTypes()
                .SelectMany(type => Association.Of(type).Where(association => association.Navigation?.DeclaringEntityType == type))
                .SelectMany(association => new MemberInfo?[] { association.Member.PropertyInfo!.GetMethod, association.Member.FieldInfo }.OfType<MemberInfo>(), (association, member) => (association, member))
                .ToLookup(each => (each.member.Module, each.member.MetadataToken), each => each.association);
        }

        public HashSet<Module> Modules { get; }

        /// <summary>By the navigation's getter and by its backing field.</summary>
        public ILookup<(Module, int), Association> Associations { get; }

        /// <summary>A member, the overrides that a call to it may reach, and the <c>ToString</c> of an entity in an interpolated string.</summary>
        public IEnumerable<MemberInfo> Meanings(MemberInfo member) => member switch
        {
            MethodInfo { Name: "AppendFormatted", IsGenericMethod: true } format => [member, .. Named(format.GetGenericArguments()[0], nameof(ToString))],
            MethodInfo { IsVirtual: true, DeclaringType: { } owner } when owner.Module != typeof(object).Module => [member, .. Named(owner, member.Name)],
            _ => [member],
        };

        private IEnumerable<MethodInfo> Named(Type owner, string name) => _classes.Where(type => owner != typeof(object) && type.IsAssignableTo(owner))
            .SelectMany(Ancestry).SelectMany(type => type.GetMethods(Declared))
            .Where(method => method.IsVirtual && (method.Name == name || method.Name.EndsWith("." + name, StringComparison.Ordinal)));
    }
}
