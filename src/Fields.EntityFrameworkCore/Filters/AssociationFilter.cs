using System.Linq.Expressions;

namespace Fields.EntityFrameworkCore;

/// <summary>Filters by related rows that the user may see: by their keys, <c>?AuthorId=3</c>, or by words of their labels, <c>?AuthorId.q=austen</c>.</summary>
internal sealed class AssociationFilter(EntityRequest request, FilterForm form, Association association)
{
    /// <summary>Up to this many rows are offered as checkboxes. Among more, the user types words.</summary>
    private const int MaxChoices = 50;

    /// <summary>The filter that every association has, for the links that lead to a list.</summary>
    /// <param name="rows">The list so far.</param>
    /// <param name="later">Where it may leave the look-up of the related row until a page has been read, which usually brings that row.</param>
    public async Task<RowTest?> ReadLinkAsync(IQueryable rows, List<Func<Task>>? later)
    {
        var values = form.ReadParameter(association.InputName);
        if (association.InputName.Equals("order", StringComparison.OrdinalIgnoreCase))
        {
            values.RemoveAll(value => value is "asc" or "desc");
        }

        if (later is null || values is not [var only] || KeyText.FromInput(association.TargetProperties, only) is not { } key
            || await LookUps.RowsAsync(request, association) is not { } visible)
        {
            return LinkedToAny(await ChosenAsync(values));
        }

        later.Add(() => ChosenAsync(values));
        var target = association.Target;
        if (request.IsAll(target, visible))
        {
            return owner => Conditions.LinkedTo(association, owner, key);
        }

        // The key of a hidden row must not reach the list's rows, or the query's time would tell how many have it.
        var chosen = visible.Inside(rows, target, request.ContextOf(target)).WithKey(association.TargetProperties, key);
        return owner => Conditions.IsThatOf(owner, association.OwnProperties[0], chosen, association.TargetProperties[0]);
    }

    /// <param name="related">The related rows, as a subquery.</param>
    /// <param name="isDrawn">Whether the filter's form will be, and so needs its choices.</param>
    public async Task<RowTest?> ReadAsync(IQueryable related, bool isDrawn)
    {
        var (db, chosen) = (request.ContextOf(association.Target), await ChosenAsync(form.Read()));
        var first = !isDrawn ? [] : await ReadAsync(rows => rows.Sort(Ordering.ByKey(db, association.Target)).Slice(0, MaxChoices + 1));
        var byWords = TextFilter.Read(db, form, "q", request.Labels.Columns(association.Target), isOffered: first.Count > MaxChoices);
        form.Inputs.AddRange(
            from row in chosen.Concat(first.Count > MaxChoices ? [] : first).DistinctBy(row => row.Value).OrderBy(row => row.Text, StringComparer.CurrentCulture)
            select new ScaffoldFilterInput("checkbox", form.NameOf(""), row.Value, row.Text, chosen.Exists(each => each.Value == row.Value)));

        var byKeys = LinkedToAny(chosen);
        RowTest? byLabel = byWords is null ? null : owner => association.IsCollection
            ? related.Filter(target => Expression.AndAlso(byWords(target), Conditions.Linked(association, owner, target))).Aggregate(nameof(Queryable.Any))
            : Conditions.IsAmong(owner, association.OwnProperties, related.Filter(byWords.Invoke), association.TargetProperties);
        return byKeys is null || byLabel is null ? byKeys ?? byLabel : owner => Expression.OrElse(byKeys(owner), byLabel(owner));
    }

    private RowTest? LinkedToAny(List<Choice> rows) =>
        rows.Count == 0 ? null : owner => Conditions.Any([.. rows.Select(row => Conditions.LinkedTo(association, owner, row.Key))]);

    // A row that is missing and one that is out of scope get the same answer.
    private async Task<List<Choice>> ChosenAsync(List<string> values)
    {
        var columns = association.TargetProperties;
        var asked = values.ConvertAll(value => (Value: value, Key: KeyText.FromInput(columns, value)));
        var keys = asked.Select(each => each.Key).OfType<object?[]>().ToList();
        var found = keys is [var only] && request.DataOf(association).ShownByKey(only) is { } known ? [new(only, known.Value, known.Text)]
            : keys.Count == 0 ? []
            : await ReadAsync(rows => rows.WithKeys(columns, keys));
        found.ForEach(row => form.Say(row.Text));
        foreach (var (value, key) in found.Count == asked.Count ? [] : asked)
        {
            if (key is null || !found.Exists(row => row.Value == KeyText.ToInput(columns, key)))
            {
                form.Say(form.Words.Get("fields.association.unavailable"));
                form.Refuse(value);
            }
        }

        return found;
    }

    private async Task<List<Choice>> ReadAsync(Func<IQueryable, IQueryable> narrow)
    {
        var (target, columns) = (association.Target, association.TargetProperties);
        var rows = await request.Labels.ReadAsync(target, narrow(await request.VisibleAsync(target)).Tracked(), []);
        return
        [
            .. from row in rows
               let key = Members.Get(request.ContextOf(target), row, columns)
               select new Choice(key, KeyText.ToInput(columns, key), request.Labels.Of(row, target)),
        ];
    }

    private sealed record Choice(object?[] Key, string Value, string Text);
}
