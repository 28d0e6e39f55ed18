using System.Reflection;
using System.Runtime.CompilerServices;
using Fields.Mvc;

namespace Fields.EntityFrameworkCore;

/// <summary>The constructor of a class that has none without parameters. It may refuse values that the properties' setters accept.</summary>
internal sealed class Construction
{
    private readonly ConstructorInfo _constructor;
    private readonly List<PropertyPlan> _parameters;

    private Construction(ConstructorInfo constructor, List<PropertyPlan> parameters) => (_constructor, _parameters) = (constructor, parameters);

    /// <summary>Null unless each parameter stands for one of the class's own values.</summary>
    public static Construction? Of(TypePlan plan)
    {
        if (Members.ConstructorOf(plan.Type) is not { } constructor || constructor.GetParameters() is not [_, ..] parameters)
        {
            return null;
        }

        List<PropertyPlan> properties =
        [
            .. parameters
                .Select(parameter => plan.Find(parameter.Name ?? "") is { Shape: not FieldShape.Association } found && found.Type.IsAssignableTo(parameter.ParameterType) ? found : null)
                .OfType<PropertyPlan>(),
        ];
        return properties.Count == parameters.Length ? new(constructor, properties) : null;
    }

    /// <summary>A blank object. Where the constructor refuses blanks it is a draft, which only collects the values for <see cref="Run"/>.</summary>
    public static (object Value, bool IsDraft) Blank(TypePlan plan) =>
        Of(plan) is null ? (Members.Create(plan.Type), false)
        : Members.TryCreate(plan.Type, out _) is { } blank ? (blank, false)
        : (RuntimeHelpers.GetUninitializedObject(plan.Type), true);

    public bool Takes(PropertyPlan property) => _parameters.Contains(property);

    /// <summary>Makes a new object from the values of another. It throws what the constructor throws.</summary>
    public object Run(object values) =>
        _constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, [.. _parameters.Select(property => property.GetValue(values))], null);

    /// <summary>The property whose value the constructor refused, if that can be told.</summary>
    public PropertyPlan? Culprit(Exception refusal) => _parameters is [var only]
        ? only
        : _parameters.Find(property => property.Name.Equals((refusal as ArgumentException)?.ParamName, StringComparison.OrdinalIgnoreCase));
}
