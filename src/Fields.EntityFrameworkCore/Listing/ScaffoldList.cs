using System.Globalization;
using Microsoft.AspNetCore.WebUtilities;

namespace Fields.EntityFrameworkCore;

/// <summary>The model of a scaffold's Index view: one page of rows, and the links that lead to others.</summary>
public sealed class ScaffoldList
{
    internal ScaffoldList(Type entityType, string url)
    {
        EntityType = entityType;
        Url = url;
    }

    /// <summary>The entity's class.</summary>
    public Type EntityType { get; }

    /// <summary>The rows of this page. Where a description names the columns, they hold only those, their keys and their label.</summary>
    public IReadOnlyList<object> Rows { get; internal init; } = [];

    /// <summary>The columns, joined by commas for <c>f:table</c>'s <c>properties</c>. Their associations are already loaded.</summary>
    public string Properties { get; internal init; } = "";

    /// <summary>How many rows match, on all pages.</summary>
    public int Count { get; internal init; }

    /// <summary>This page's number, from 1.</summary>
    public int Page { get; internal init; }

    /// <summary>How many pages there are. At least 1.</summary>
    public int PageCount { get; internal init; }

    /// <summary>The words searched for. Empty when there are none.</summary>
    public string Search { get; internal init; } = "";

    /// <summary>Whether the list has anything to search in.</summary>
    public bool IsSearchable { get; internal init; }

    /// <summary>The property that the rows are sorted by, if any.</summary>
    public string? SortedBy { get; internal init; }

    /// <summary>Whether the sort is from high to low.</summary>
    public bool Descending { get; internal init; }

    /// <summary>A description of each filter that the query string narrows the list by: "Author: Jane Austen".</summary>
    public IReadOnlyList<string> Filters => field ??= [.. FilterForms.Select(form => form.Summary).OfType<string>()];

    /// <summary>The filters that the list offers this user, and any other that the query string sets.</summary>
    public IReadOnlyList<ScaffoldFilter> AllFilters => field ??= [.. FilterForms.Select(form => new ScaffoldFilter(this, form))];

    /// <summary>The actions that this user may post the ticked rows to, as <c>fields-rows</c>, or all that match, as <c>fields-all=true</c>.</summary>
    public IReadOnlyList<ScaffoldActionLink> Actions { get; internal init; } = [];

    /// <summary>The URL of the list's CSV file, or null if there is none for this user.</summary>
    public string? ExportUrl { get; internal init; }

    /// <summary>The query string without <c>page</c> and <c>q</c>, for the search form to send again.</summary>
    public IEnumerable<KeyValuePair<string, string>> SearchParameters => Without("page", "q");

    /// <summary>The URL of the list without its search and filters. It keeps the order, and parameters of your own.</summary>
    public string UnfilteredUrl => UrlOf(Without(["page", "q", .. FilterForms.SelectMany(form => form.Parameters)]));

    /// <summary>The pages to link to: the first, the last, and this one with its neighbours. Null marks a gap.</summary>
    public IEnumerable<int?> PageNumbers
    {
        get
        {
            var previous = 0;
            foreach (var number in new[] { 1, Page - 1, Page, Page + 1, PageCount }.Where(number => number >= 1 && number <= PageCount).Distinct())
            {
                if (number > previous + 1)
                {
                    yield return number == previous + 2 ? previous + 1 : null;
                }

                yield return previous = number;
            }
        }
    }

    internal string Url { get; }

    internal IReadOnlyList<KeyValuePair<string, string>> Query { get; init; } = [];

    internal IReadOnlyList<FilterForm> FilterForms { get; init; } = [];

    internal Dictionary<object, (string Value, string Label)> Ticks { get; init; } = [];

    internal Dictionary<object, string> RowUrls { get; init; } = [];

    internal IReadOnlySet<string> Sortable { get; init; } = new HashSet<string>();

    /// <summary>The URL of a row's show page, or null if the user may not open it.</summary>
    /// <param name="row">One of <see cref="Rows"/>.</param>
    public string? RowUrl(object row) => RowUrls.GetValueOrDefault(row);

    /// <summary>In a list with <see cref="Actions"/>, what a row's checkbox posts, and what it is called.</summary>
    /// <param name="row">One of <see cref="Rows"/>.</param>
    public (string Value, string Label) TickOf(object row) => Ticks[row];

    /// <summary>The URL of another page of the same list.</summary>
    /// <param name="page">The page's number, from 1.</param>
    public string PageUrl(int page) => UrlWith(PageParameter(page));

    /// <summary>The URL that sorts by a property, or reverses the sort by it. Null if the database cannot sort by it.</summary>
    /// <param name="property">The property's name.</param>
    public string? SortUrl(string property) =>
        Sortable.Contains(property) ? UrlWith(("sort", property), ("order", property == SortedBy && !Descending ? "desc" : null)) : null;

    /// <summary>The URL of this page with one parameter changed. Links to other pages and orders keep parameters of your own.</summary>
    /// <param name="name">The parameter's name.</param>
    /// <param name="value">Its value, or null to leave it out.</param>
    public string UrlWith(string name, string? value) => UrlWith(PageParameter(Page), (name, value));

    internal List<KeyValuePair<string, string>> Without(params string[] names) =>
        [.. Query.Where(pair => !names.Contains(pair.Key, StringComparer.OrdinalIgnoreCase))];

    internal string UrlOf(IEnumerable<KeyValuePair<string, string>> query) => QueryHelpers.AddQueryString(Url, query!);

    private static (string, string?) PageParameter(int page) => ("page", page > 1 ? page.ToString(CultureInfo.InvariantCulture) : null);

    private string UrlWith(params (string Key, string? Value)[] changes)
    {
        var query = Without("page");
        foreach (var (key, value) in changes)
        {
            bool IsSame(KeyValuePair<string, string> pair) => pair.Key.Equals(key, StringComparison.OrdinalIgnoreCase);
            var position = query.FindIndex(IsSame);
            query.RemoveAll(IsSame);
            query.InsertRange(position < 0 ? query.Count : position, value is null ? [] : [KeyValuePair.Create(key, value)]);
        }

        return UrlOf(query);
    }
}
