using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>How the rows of one class get their labels.</summary>
internal sealed record LabelPlan
{
    /// <summary>The description's label, the class's <c>ToString</c>, or a computed name.</summary>
    public Func<object, string?>? Code { get; init; }

    /// <summary>The associations that <see cref="Code"/> reads.</summary>
    public AssociationRead[] Reads { get; init; } = [];

    /// <summary>The texts that make the label where there is no code, or it cannot run.</summary>
    public IReadOnlyList<IProperty> Plain { get; init; } = [];

    /// <summary>For a row that only joins others, the associations whose labels make its own.</summary>
    public IReadOnlyList<Association> Ends { get; init; } = [];

    /// <summary>The columns whose values the label shows, and that so may stand for the row in searches and orders.</summary>
    public IReadOnlyList<IProperty> Columns { get; init; } = [];

    /// <summary>The columns that a row needs for its label. Null if it needs all that it has.</summary>
    public IReadOnlyList<IPropertyBase>? Needs { get; init; }
}
