namespace Fields.EntityFrameworkCore;

/// <summary>Adds up what deleting several rows would reach, and refuses those that are sure to be blocked.</summary>
internal sealed class DeleteReach(EntityRequest request)
{
    private readonly List<ScaffoldDependents> _found = [];

    public bool IsFinal { get; private set; }

    public List<ScaffoldDependents> Dependents =>
    [
        .. _found.GroupBy(kind => (kind.Effect, kind.Name, IsCounted: kind.Count is not null)).OrderBy(same => same.Key.Effect)
            .Select(same => new ScaffoldDependents(same.Key.Effect, same.Key.Name, same.Key.IsCounted ? same.Sum(kind => kind.Count) : null, url: null)),
    ];

    public async Task AddAsync(ActionRow row, object entity)
    {
        var removal = new Removal(request, entity);
        var dependents = await removal.DependentsAsync();
        row.Refusal = removal.IsPlain ? removal.Blocked(dependents) : null;
        if (row.Refusal is null)
        {
            _found.AddRange(dependents);
            IsFinal |= removal.SoftDelete is null;
        }
    }
}
