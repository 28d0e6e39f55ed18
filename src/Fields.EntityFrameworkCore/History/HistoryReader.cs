using System.Globalization;
using System.Text.Json;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Reads a page of the history of a row, or of all rows of an entity, newest first.</summary>
internal sealed class HistoryReader(EntityRequest request, IEntityType type)
{
    /// <summary>Asks for the history. Its value, if any, is the entry that the page comes after.</summary>
    public const string Parameter = "fields-history";

    private const int PageSize = 50;

    // A user with a narrow scope may see few entries. The search for them ends here, with a link to go on.
    private const int MaxBatches = 20;

    private readonly HistoryRows _rows = new(request);

    public static List<HistoryRule> RulesOf(EntityRequest request, IEntityType type) =>
        [.. request.Scaffolds.Catalog.For(type.ClrType).Select(description => description.History).OfType<HistoryRule>()];

    public static async Task<bool> AllowsAsync(EntityRequest request, IEntityType type) => RulesOf(request, type).Count > 0 && await MayReadAsync(request, type);

    /// <summary>Whether the user may read of changes to a class, in its own history or in a parent's.</summary>
    public static async Task<bool> MayReadAsync(EntityRequest request, IEntityType type)
    {
        foreach (var policy in RulesOf(request, type).Select(rule => rule.Policy).OfType<string>())
        {
            if (!await request.Permissions.Policies.MeetsAsync(policy))
            {
                return false;
            }
        }

        return await request.Permissions.AllowsAsync(type, Operation.Show);
    }

    /// <param name="rowKey">The row, or null for all.</param>
    /// <param name="before">The entry to go on after.</param>
    /// <param name="url">The address of the page that the history is of.</param>
    public async Task<(List<ScaffoldHistoryItem> Items, string? OlderUrl)> ReadAsync(string? rowKey, long before, string url)
    {
        var (items, hasMore) = (new List<ScaffoldHistoryItem>(), true);
        for (var batches = 0; hasMore && items.Count < PageSize && batches < MaxBatches; batches++)
        {
            var entries = await QueryAsync(rowKey, before);
            hasMore = entries.Count > PageSize;
            entries = [.. entries.Take(PageSize)];
            before = entries.Count > 0 ? entries[^1].Entry.Id : before;
            items.AddRange(await DescribeAsync(entries));
        }

        return (items, hasMore ? QueryHelpers.AddQueryString(url, Parameter, before.ToString(CultureInfo.InvariantCulture)) : null);
    }

    // A key can be used again, by another tenant too. What was done before that is not the history of the row that has it now.
    private Task<List<Stored>> QueryAsync(string? rowKey, long before)
    {
        var name = type.GetRootType().Name;
        var all = request.ContextOf(type).Set<ScaffoldHistoryEntry>().AsNoTracking().Where(entry => entry.Entity == name);
        var entries = (rowKey is null ? all : all.Where(entry => entry.RowKey == rowKey)).Where(entry => entry.Id < before).Select(entry => new
        {
            Entry = entry,
            IsOfEarlierRow = all.Any(later => later.RowKey == entry.RowKey
                && ((later.Id > entry.Id && later.Kind == ScaffoldHistoryKind.Created) || (later.Id >= entry.Id && later.Kind == ScaffoldHistoryKind.Deleted))),
        });
        return (rowKey is null ? entries : entries.Where(each => !each.IsOfEarlierRow)).OrderByDescending(each => each.Entry.Id).Take(PageSize + 1)
            .Select(each => new Stored(each.Entry, each.IsOfEarlierRow)).ToListAsync(request.Cancellation);
    }

    // Each pass learns of more rows to look up: the entries' own, their children, and what those have chosen.
    private async Task<List<ScaffoldHistoryItem>> DescribeAsync(List<Stored> entries)
    {
        List<ScaffoldHistoryItem> items;
        do
        {
            items = [];
            foreach (var stored in entries)
            {
                items.AddRange(await DescribeAsync(stored) is { } item ? [item] : []);
            }
        }
        while (await _rows.LoadAsync());
        return items;
    }

    private async Task<ScaffoldHistoryItem?> DescribeAsync(Stored stored)
    {
        var (entry, parts) = (stored.Entry, stored.Parts);
        var found = _rows.Find(type, entry.RowKey) is { } row && !stored.IsOfEarlierRow ? row : null;
        var named = parts.Find(part => part.Key is null)?.Type;
        var kind = found?.Type ?? type.GetRootType().GetDerivedTypesInclusive().FirstOrDefault(each => each.Name == named) ?? type.GetRootType();
        var seesAllRows = RulesOf(request, kind).LastOrDefault()?.AllRows is { } policy && await request.Permissions.Policies.MeetsAsync(policy);
        if (!type.IsAssignableFrom(kind) || !(seesAllRows || (found?.CanOpen ?? _rows.IsOpen(type))) || !await AllowsAsync(request, kind))
        {
            return null;
        }

        var lines = new HistoryLines(request, _rows, kind, seesAllRows);
        List<ScaffoldHistoryChange> changes = [.. parts.SelectMany(lines.Of)];

        // That a hidden property changed is hidden too.
        return changes.Count == 0 && entry.Kind == ScaffoldHistoryKind.Changed ? null : new(
            DateTime.SpecifyKind(entry.At, DateTimeKind.Utc),
            entry.UserName ?? entry.UserId ?? request.Words.Get("fields.history.anonymous"),
            entry.Action is { } action ? LabelOf(action, kind) : request.Words.Get(PhraseOf(entry.Kind)),
            found?.Label ?? entry.RowLabel ?? $"{EntityWords.NameOf(kind, request)} {entry.RowKey}",
            found?.Url,
            changes);
    }

    // It may have been the action of another entity, or one that is gone.
    private string LabelOf(string action, IEntityType kind) =>
        ActionPlan.Of(request, kind).FirstOrDefault(plan => plan.Name.Text == action)?.LabelIn(request, kind) ?? action;

    private static string PhraseOf(ScaffoldHistoryKind kind) => kind switch
    {
        ScaffoldHistoryKind.Created => "fields.history.created",
        ScaffoldHistoryKind.Changed => "fields.history.changed",
        _ => "fields.history.deleted",
    };

    private sealed record Stored(ScaffoldHistoryEntry Entry, bool IsOfEarlierRow)
    {
        public List<HistoryPart> Parts => field ??= JsonSerializer.Deserialize<List<HistoryPart>>(Entry.Changes)!;
    }
}
