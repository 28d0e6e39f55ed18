using System.Text.Json;
using Microsoft.AspNetCore.WebUtilities;

namespace Fields.EntityFrameworkCore;

public sealed partial class ScaffoldPage
{
    private const string RefusalsKey = "Fields.Scaffold.Refusals";

    /// <summary>With the <see cref="Message"/> of an action that took only some of its rows, the first of the others.</summary>
    public IReadOnlyList<ScaffoldRefusal> Refusals =>
        Controller.TempData[RefusalsKey] is string json ? JsonSerializer.Deserialize<ScaffoldRefusal[]>(json)! : [];

    /// <summary>The description's actions that this user may run on a row, and that apply to it.</summary>
    /// <param name="entity">The row.</param>
    public async Task<IReadOnlyList<ScaffoldActionLink>> ActionsAsync(object entity)
    {
        ArgumentNullException.ThrowIfNull(entity);
        var links = new List<ScaffoldActionLink>();
        foreach (var plan in ActionPlan.Of(Request, Type).Where(plan => !plan.IsDelete))
        {
            var isOffered = await CanAsync(plan.Operation, entity) && plan.AppliesTo(Request, entity);
            links.AddRange(isOffered ? [LinkTo(plan, UrlOf(plan.Operation.Action, entity))] : []);
        }

        return links;
    }

    internal async Task<List<ScaffoldActionLink>> ListActionsAsync(List<KeyValuePair<string, string>> parameters)
    {
        var links = new List<ScaffoldActionLink>();
        foreach (var plan in ActionPlan.Of(Request, Type).OrderBy(plan => plan.IsDelete))
        {
            links.AddRange(await CanAsync(plan.Operation, row: null) ? [LinkTo(plan, ListActionUrl(plan.Operation, parameters))] : []);
        }

        return links;
    }

    internal ScaffoldActionLink LinkTo(ActionPlan plan, string url) => new(plan.LabelIn(Request, Type), url, plan.Asks, plan.IsDelete);

    /// <summary>The request's query string.</summary>
    internal List<KeyValuePair<string, string>> Parameters() =>
        [.. Request.Http.Request.Query.Where(pair => pair.Key.Length > 0).SelectMany(pair => pair.Value, (pair, value) => KeyValuePair.Create(pair.Key, value ?? ""))];

    /// <summary>It has the list's own query string, so that a scope which reads that finds the same rows. It names no rows.</summary>
    internal string ListActionUrl(Operation operation, IEnumerable<KeyValuePair<string, string>> parameters) => QueryHelpers.AddQueryString(
        Link(operation.Action, id: null), parameters.Where(pair => !ActionTarget.Names.Contains(pair.Key, StringComparer.OrdinalIgnoreCase))!);

    internal void Announce(ActionReport report)
    {
        Controller.TempData[MessageKey] = report.Message;
        Controller.TempData[RefusalsKey] = report.Refusals.Length == 0 ? null : JsonSerializer.Serialize(report.Refusals);
    }
}
