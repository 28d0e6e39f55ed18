using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using Fields.Mvc;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

/// <summary>The app's descriptions. They are found rather than registered, so that forgetting a line cannot leave an entity unguarded.</summary>
internal sealed class DescriptionCatalog
{
    private static readonly MethodInfo BuildMethod = typeof(DescriptionCatalog).GetMethod(nameof(Build), BindingFlags.Static | BindingFlags.NonPublic)!;

    private readonly ConcurrentDictionary<Type, Description[]> _byType = new();
    private readonly ConditionalWeakTable<PropertyPlan, PropertyRule[]> _byProperty = [];

    public DescriptionCatalog(IServiceProvider services, IEnumerable<ContextRegistration> contexts, ApplicationPartManager? parts = null)
    {
        var types = (parts?.ApplicationParts.OfType<IApplicationPartTypeProvider>().SelectMany(part => part.Types) ?? [])
            .Concat(contexts.SelectMany(context => context.ContextType.Assembly.DefinedTypes)).Distinct();
        All = [.. types.Where(type => type is { IsAbstract: false, ContainsGenericParameters: false }).SelectMany(type => Read(type, services))];
        if (All.GroupBy(description => description.Type).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new InvalidOperationException(
                $"{twice.Key.Name} is described by {string.Join(" and ", twice.Select(each => each.Source.Name))}. Keep one description.");
        }

        HasPropertyRules = All.Any(description => description.Properties.Count > 0);
        PropertyPolicies = [.. All.SelectMany(description => description.Properties).Select(rule => rule.Unless).OfType<string>().Distinct()];
    }

    public IReadOnlyList<Description> All { get; }

    public bool HasPropertyRules { get; }

    /// <summary>The policies that decide whether properties are hidden or read-only.</summary>
    public IReadOnlyList<string> PropertyPolicies { get; }

    /// <summary>Those of a class's interfaces, then of its bases, then its own.</summary>
    public Description[] For(Type type) => _byType.GetOrAdd(
        type, static (type, all) => [.. all.Where(each => each.Type.IsAssignableFrom(type)).OrderBy(each => Depth(each.Type))], All);

    /// <summary>The rules that name a property, whoever they hold for.</summary>
    public PropertyRule[] RulesOf(PropertyPlan property) => _byProperty.GetOrAdd(property, static (property, self) => property.Owner is not { } owner ? [] :
    [
        .. self.For(owner.Type).SelectMany(description => description.Properties)
            .Where(rule => owner.Find(rule.Name) is not null && owner.Field(rule.Name) == owner.Field(property.Name)),
    ], this);

    private static int Depth(Type? type) => type is null || type.IsInterface ? 0 : 1 + Depth(type.BaseType);

    private static List<Description> Read(Type source, IServiceProvider services)
    {
        var described = source.GetInterfaces()
            .Where(contract => contract.IsGenericType && contract.GetGenericTypeDefinition() == typeof(IScaffoldDescription<>)).ToList();
        if (described.Count > 0 && source.IsSubclassOf(typeof(ControllerBase)))
        {
            throw new InvalidOperationException($"{source.Name} is a controller and a description. Move the description to a class of its own.");
        }

        var instance = described.Count == 0 ? null : ActivatorUtilities.CreateInstance(services, source);
        return described.ConvertAll(contract => (Description)BuildMethod.MakeGenericMethod(contract.GenericTypeArguments)
            .Invoke(null, BindingFlags.DoNotWrapExceptions, null, [instance], null)!);
    }

    private static Description Build<TEntity>(IScaffoldDescription<TEntity> source)
        where TEntity : class
    {
        var description = new Description(typeof(TEntity), source.GetType());
        source.Describe(new(description));
        return description;
    }
}
