using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

/// <summary>The URLs of any entity's pages. One that the user would be refused is null.</summary>
internal sealed class Links(EntityRequest request)
{
    /// <summary>On a row's pages, the query string of the list that the user came from.</summary>
    public const string ListParameter = "fields-list";

    /// <summary>On a create page, the page to go back to.</summary>
    public const string ReturnParameter = "fields-return";

    private readonly Dictionary<IEntityType, RowPaths?> _showPaths = [];

    /// <summary>Undoes what <c>LowercaseUrls</c> does to a key, in which case matters.</summary>
    public static string KeepCase(string url, string? id)
    {
        if (id is null || !id.Any(char.IsAsciiLetterUpper))
        {
            return url;
        }

        var escaped = Uri.EscapeDataString(id);
        foreach (var spelling in (ReadOnlySpan<string>)[escaped.Replace("%2C", ",", StringComparison.Ordinal), escaped])
        {
            if (url.LastIndexOf(spelling, StringComparison.OrdinalIgnoreCase) is >= 0 and var start)
            {
                return string.Concat(url.AsSpan(0, start), spelling, url.AsSpan(start + spelling.Length));
            }
        }

        return url;
    }

    public async ValueTask<string?> ShowAsync(object row, IEntityType type) =>
        ShowPathsOf(type) is { } paths && await request.Permissions.AllowsAsync(row, Operation.Show) ? paths.Of(request.SegmentOf(row, type)) : null;

    public async ValueTask<string?> ListAsync(IEntityType type) =>
        Reachable(type, Operation.List) is { } scaffold && await request.Permissions.AllowsAsync(type, Operation.List)
            ? PathOf(scaffold, Operation.List, null)
            : null;

    /// <summary>The list, narrowed to the rows that an association links to one row.</summary>
    public async ValueTask<string?> ListAsync(Association association, object related) =>
        IsOffered(association) ? Choosing(await ListAsync(association.Owner), association, related) : null;

    // A base's scaffold would create a row of its own class.
    public async ValueTask<string?> CreateAsync(IEntityType type) =>
        Reachable(type, Operation.Create) is { CanCreate: true } scaffold && scaffold.Entity == type.ClrType
        && await request.Permissions.AllowsAsync(type, Operation.Create)
            ? PathOf(scaffold, Operation.Create, null)
            : null;

    /// <summary>The create page, with an association already chosen. From a scaffold's page, it leads back here.</summary>
    public async ValueTask<string?> CreateAsync(Association association, object related)
    {
        var url = association.IsChosen && IsOffered(association) ? Choosing(await CreateAsync(association.Owner), association, related) : null;
        return url is null || request.Scaffolds.Current is null
            ? url
            : QueryHelpers.AddQueryString(url, ReturnParameter, request.Http.Request.GetEncodedPathAndQuery());
    }

    private bool IsOffered(Association association) =>
        !association.IsWithheld && !request.Properties.IsHidden(request.Plans.For(association.Owner.ClrType).Field(association.Name));

    private string? Choosing(string? url, Association association, object related) => url is null ? null : QueryHelpers.AddQueryString(
        url,
        association.InputName,
        KeyText.ToInput(association.TargetProperties, Members.Get(request.ContextOf(association.Owner), related, association.TargetProperties)));

    private Scaffold? Reachable(IEntityType type, Operation operation) =>
        request.Scaffolds.Serving(type) is { } scaffold && scaffold.Actions.Contains(operation) && (scaffold.Area == "" || scaffold.Area == request.Scaffolds.Area)
            ? scaffold
            : null;

    private RowPaths? ShowPathsOf(IEntityType type) => _showPaths.TryGetValue(type, out var paths)
        ? paths
        : _showPaths[type] = Reachable(type, Operation.Show) is { } scaffold ? new(request, scaffold, id => PathOf(scaffold, Operation.Show, id)) : null;

    private string? PathOf(Scaffold scaffold, Operation operation, string? id)
    {
        var values = new RouteValueDictionary { ["area"] = scaffold.Area, ["id"] = id };
        var path = request.Http.RequestServices.GetRequiredService<LinkGenerator>()
            .GetPathByAction(request.Http, operation.Action, scaffold.Any.ControllerName, values);
        return path is null ? null : KeepCase(path, id);
    }
}
