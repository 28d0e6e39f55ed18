using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore;

internal delegate Task Hook(object entity, ScaffoldChange change);

/// <summary>A policy that some operations need. With <paramref name="IsForRow"/>, its resource is the row.</summary>
internal sealed record Requirement(ScaffoldOperation Operations, string Policy, bool IsForRow)
{
    private const ScaffoldOperation OnStoredRow = ScaffoldOperation.Edit | ScaffoldOperation.Delete | ScaffoldOperation.Custom;

    // An edit form or a confirmation shows the row too.
    public bool Covers(ScaffoldOperation operation) =>
        Operations.HasFlag(operation) || (Operations.HasFlag(ScaffoldOperation.Show) && OnStoredRow.HasFlag(operation));
}

/// <summary>A property that is hidden, or else read-only, for everyone who does not meet a policy.</summary>
internal sealed record PropertyRule(string Name, bool Hides, string? Unless);

/// <summary>
/// What one source says about a class: an <see cref="IScaffoldDescription{TEntity}"/>, or the members that a controller overrides.
/// Where several hold for a row, their rules and hooks add up, and of each setting the last one counts.
/// </summary>
internal sealed partial class Description(Type type, Type source)
{
    public Type Type => type;

    /// <summary>The class that the app wrote it in.</summary>
    public Type Source => source;

    public (Func<object, string?> Text, IReadOnlyList<string> Paths, LambdaExpression Lambda)? Label { get; set; }

    public Func<EntityRequest, IReadOnlyList<string>?>? Columns { get; set; }

    public Func<EntityRequest, int>? PageSize { get; set; }

    public List<(string Path, bool Descending)> Order { get; } = [];

    public IReadOnlyList<string>? Search { get; set; }

    public Func<IQueryable, string, DbContext, IQueryable>? OwnSearch { get; set; }

    public List<string> Includes { get; } = [];

    public List<Func<EntityRequest, IQueryable, IQueryable>> Scopes { get; } = [];

    /// <summary>What narrows the choices of an association. One with no name is asked about each.</summary>
    public List<(string? Name, Func<EntityRequest, string, IQueryable, IQueryable> Narrow)> Candidates { get; } = [];

    /// <summary>The actions that it adds to the entity's scaffolds.</summary>
    public List<AddedRoute> Routes { get; } = [];

    public List<Requirement> Requirements { get; } = [];

    public List<PropertyRule> Properties { get; } = [];

    public Func<EntityRequest, IReadOnlyList<string>>? ReadOnly { get; set; }

    public List<Action<object, EntityRequest>> Initializers { get; } = [];

    public List<Hook> BeforeSave { get; } = [];

    public List<Hook> AfterSave { get; } = [];

    public List<Hook> BeforeDelete { get; } = [];

    public List<Hook> AfterDelete { get; } = [];

    public Hook? SoftDelete { get; set; }

    public bool HasHooks(bool isDelete) =>
        isDelete ? BeforeDelete.Count + AfterDelete.Count > 0 || SoftDelete is not null : BeforeSave.Count + AfterSave.Count > 0;

    /// <summary>Narrows rows by a condition on a row and the request. EF turns what it reads of the request into parameters.</summary>
    public static IQueryable Where(IQueryable rows, LambdaExpression condition, EntityRequest request) => rows.Filter(row =>
        Conditions.Inline(condition, row, Conditions.Parameter(request.Http, condition.Parameters[1].Type)));
}
