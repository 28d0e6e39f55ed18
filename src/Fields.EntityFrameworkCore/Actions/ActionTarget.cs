using Microsoft.Extensions.Primitives;

namespace Fields.EntityFrameworkCore;

/// <summary>The rows that a request asks an action to take: the one in its URL, the ticked ones, or all that match.</summary>
/// <param name="Ids">The keys, as in URLs. None for all that match, until a confirmation has listed them.</param>
/// <param name="IsAll">Whether each row must match the list in the query string.</param>
/// <param name="IsConfirmed">Whether it is the post of the page that asks.</param>
internal sealed record ActionTarget(List<string> Ids, bool IsAll, bool IsConfirmed)
{
    /// <summary>The keys to leave out after all.</summary>
    public const string Skipped = "fields-skip";

    private const string Rows = "fields-rows";
    private const string All = "fields-all";
    private const string Confirmed = "fields-confirmed";

    public static string[] Names { get; } = ["id", Rows, All, Confirmed, Skipped];

    /// <summary>One value holds all the keys, since a form may have only so many. No key has a space.</summary>
    public List<KeyValuePair<string, string>> Values =>
    [
        .. new KeyValuePair<string, string>[] { new(Rows, string.Join(' ', Ids)), new(All, IsAll ? "true" : ""), new(Confirmed, IsConfirmed ? "true" : "") }
            .Where(pair => pair.Value.Length > 0),
    ];

    public static ActionTarget Of(ScaffoldPage page, string? id, bool isPost)
    {
        var request = page.Request.Http.Request;
        StringValues Read(string name) => isPost ? request.Form[name] : request.Query[name];
        var (isAll, isConfirmed) = (id is null && Read(All) == "true", isPost && Read(Confirmed) == "true");
        IEnumerable<string> Keys(string name) => Read(name).SelectMany(value => value!.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        var ids = id is not null ? [id] : isAll && !isConfirmed ? [] : Keys(Rows).Except(Keys(Skipped));

        // Two spellings of one key must not run the action twice.
        var key = page.Type.FindPrimaryKey()!.Properties;
        return new([.. ids.Select(each => page.Rows.KeyOf(each) is { } parts ? KeyText.ToSegment(key, parts) : each).Distinct()], isAll, isConfirmed);
    }
}
