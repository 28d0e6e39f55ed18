using System.Collections.Concurrent;
using System.Linq.Expressions;
using System.Reflection;
using Fields.Mvc;

namespace Fields.EntityFrameworkCore;

/// <summary>Finds the properties that the app's code reads, so that a computed value or a label cannot give a hidden one away.</summary>
internal sealed class HiddenReads(TypePlans plans, StoredTypes types, DescriptionCatalog catalog, AssociationReads reads)
{
    private readonly ConcurrentDictionary<PropertyPlan, PropertyPlan[]> _known = new();
    private readonly ConcurrentDictionary<PropertyPlan, PropertyRule[]> _hiding = new();

    /// <summary>The rules that can hide a property. A computed one is hidden with any that it reads.</summary>
    public PropertyRule[] Hiding(PropertyPlan property) => _hiding.GetOrAdd(
        property, static (property, self) => [.. self.Behind(property).Prepend(property).SelectMany(each => self.Covering(each, hides: true))], this);

    /// <summary>The rules of one kind for a property. The two ends of an association are one fact, so a rule for either holds for both.</summary>
    public IEnumerable<PropertyRule> Covering(PropertyPlan property, bool hides)
    {
        var other = Association.Of(property.Persistent)?.Inverse is { } inverse && (hides || inverse.Kind == AssociationKind.ManyToMany)
            ? plans.For(inverse.Owner.ClrType).Find(inverse.Name)
            : null;
        return catalog.RulesOf(property).Concat(other is null ? [] : catalog.RulesOf(other)).Where(rule => rule.Hides == hides);
    }

    /// <summary>The first property that a method of a class reads and that is hidden from anyone.</summary>
    public PropertyPlan? In(Type type, MethodInfo method) => catalog.HasPropertyRules ? Hidden(type, Follow(method, isOfRoot: true)) : null;

    /// <summary>The same for a lambda, whose parameter is the row.</summary>
    public PropertyPlan? In(Type type, LambdaExpression lambda)
    {
        var calls = new Calls(lambda.Parameters[0]);
        calls.Visit(catalog.HasPropertyRules ? lambda.Body : null);
        return Hidden(type, calls.Found.SelectMany(call => Follow(call.Method, call.IsOfRoot).Prepend((call.Method, call.IsOfRoot))));
    }

    public bool IsHiddenFromAnyone(PropertyPlan property) => catalog.HasPropertyRules && (IsNamed(property) || Array.Exists(Behind(property), IsNamed));

    /// <summary>The other properties that a getter reads, of its own row or any other.</summary>
    private PropertyPlan[] Behind(PropertyPlan property) => _known.GetOrAdd(property, static (property, self) => self.Find(property), this);

    private PropertyPlan[] Find(PropertyPlan property) =>
        property is { Persistent: null, Owner.Type: var type } && (catalog.For(type).Length > 0 || types.All.Any(each => each.ClrType == type))
            ? [.. PropertiesOf(type, type.GetProperties().Where(each => each.Name == property.Name && each.GetMethod is not null)
                .SelectMany(each => Follow(each.GetMethod!, isOfRoot: true))).Where(each => each != property).Distinct()]
            : [];

    private PropertyPlan? Hidden(Type type, IEnumerable<(MemberInfo Member, bool IsOfRoot)> uses) => PropertiesOf(type, uses).FirstOrDefault(IsNamed);

    private bool IsNamed(PropertyPlan property) => Array.Exists(catalog.RulesOf(property), rule => rule.Hides);

    private IEnumerable<(MemberInfo Member, bool IsOfRoot)> Follow(MethodBase method, bool isOfRoot) =>
        types.All.Select(type => type.Model).Distinct().SelectMany(model => reads.UsedBy(model, method, isOfRoot));

    // Where the code may be reading another row, that may be of any class that has the member.
    private IEnumerable<PropertyPlan> PropertiesOf(Type root, IEnumerable<(MemberInfo Member, bool IsOfRoot)> uses)
    {
        var classes = types.All.Where(type => !type.IsPropertyBag).Select(type => type.ClrType)
            .Union(catalog.All.Select(description => description.Type).Where(type => type.IsClass)).ToList();
        return uses.Distinct().SelectMany(use => (use.IsOfRoot ? [root] : classes.FindAll(type => type.IsAssignableTo(use.Member.DeclaringType)))
            .Select(type => NameOf(type, use.Member) is { } name ? plans.For(type).Find(name) : null)).OfType<PropertyPlan>();
    }

    private string? NameOf(Type type, MemberInfo member) => member switch
    {
        MethodInfo { IsSpecialName: true, IsStatic: false, Name: ['g', 'e', 't', '_', .. var name] } => name,
        FieldInfo field => types.All.Where(each => each.ClrType == type).SelectMany(each => each.GetProperties())
            .FirstOrDefault(column => column.FieldInfo?.HasSameMetadataDefinitionAs(field) == true)?.Name,
        _ => null,
    };

    private sealed class Calls(ParameterExpression row) : ExpressionVisitor
    {
        public List<(MethodInfo Method, bool IsOfRoot)> Found { get; } = [];

        protected override Expression VisitMember(MemberExpression node)
        {
            Found.AddRange(node.Member is PropertyInfo { GetMethod: { } getter } ? [(getter, node.Expression == row)] : []);
            return base.VisitMember(node);
        }

        protected override Expression VisitMethodCall(MethodCallExpression node)
        {
            // An expression names a virtual method by its first declaration.
            var method = node.Object?.Type.GetMethods().FirstOrDefault(each => each.GetBaseDefinition().MethodHandle == node.Method.MethodHandle);
            Found.Add((method ?? node.Method, node.Object == row));
            return base.VisitMethodCall(node);
        }
    }
}
