namespace Fields.EntityFrameworkCore;

/// <summary>What the page after an action says. It travels in TempData, which is a cookie by default, so it is kept short.</summary>
internal sealed record ActionReport(string Message, ScaffoldRefusal[] Refusals)
{
    private const int MaxRefusals = 5;

    public static ActionReport Of(Phrases words, string action, List<ActionRow> rows)
    {
        var done = rows.Count(row => row.IsDone);
        var message = rows is [var only] ? words.Get("fields.action.doneOne", action, StorableText.Shorten(only.Label, 100))
            : done == rows.Count ? words.Get("fields.action.done", action, done)
            : words.Get("fields.action.donePartly", action, done, rows.Count - done);
        return new(message,
        [
            .. rows.Where(row => row.Refusal is not null).Take(MaxRefusals)
                .Select(row => new ScaffoldRefusal(StorableText.Shorten(row.Label, 50), StorableText.Shorten(row.Refusal!, 120))),
        ]);
    }
}
