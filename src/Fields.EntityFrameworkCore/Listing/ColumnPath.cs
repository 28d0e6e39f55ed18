using Fields.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>A property of a list's rows, or one that they lead to through owned objects and to-one associations.</summary>
internal sealed class ColumnPath(PropertyPlan[] steps)
{
    public PropertyPlan[] Steps => steps;

    /// <summary>The associations among its steps.</summary>
    public Association[] Associations { get; } = [.. steps.Select(step => Association.Of(step.Persistent)).OfType<Association>()];

    public PropertyPlan Last => steps[^1];

    public string Name { get; } = string.Join('.', steps.Select(step => step.Name));

    /// <summary>For where it stands apart from its table, so that two columns called Name can be told apart.</summary>
    public string Label => string.Join(" › ", steps.Select(step => step.Label));

    public bool CanShow => !Last.Constraints.Password;

    /// <summary>Whether a query can reach each step.</summary>
    public bool IsMapped { get; } = steps.All(step => step.Persistent?.Source is not null and not Association { IsWithheld: true });

    /// <summary>Whether it is a value, or a row with a label, that a database can put in order.</summary>
    public bool IsStored => IsMapped && CanShow && Last.Persistent!.Source switch
    {
        Association association => !association.IsCollection,
        IProperty column => Last.Shape == FieldShape.Simple && Ordering.CanSort(column),
        _ => false,
    };

    /// <summary>Null if a step is missing, or follows one that holds no single object.</summary>
    public static ColumnPath? Find(TypePlan? plan, string path, TypePlans plans)
    {
        var steps = new List<PropertyPlan>();
        foreach (var name in path.Split('.'))
        {
            if (plan?.Find(name) is null)
            {
                return null;
            }

            steps.Add(plan.Field(name));
            plan = Inner(steps[^1], plans);
        }

        return new([.. steps]);
    }

    /// <summary>The properties of what the path leads to, if that is one object.</summary>
    public TypePlan? Inner(TypePlans plans) => Inner(Last, plans);

    private static TypePlan? Inner(PropertyPlan step, TypePlans plans) => Association.Of(step.Persistent) switch
    {
        { IsCollection: false, Navigation: not null } association => plans.For(association.Target.ClrType),
        null when step.Shape == FieldShape.Embedded => step.Members,
        _ => null,
    };
}
