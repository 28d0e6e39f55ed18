using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore;

/// <summary>
/// The URLs of a scaffold's show page for many rows. Where no route has a rule for the id, and routing gives two numbers URLs that differ only by them,
/// the other numbers take their place without asking it.
/// </summary>
/// <param name="request">The request.</param>
/// <param name="scaffold">The scaffold.</param>
/// <param name="route">Asks routing for the URL of an id.</param>
internal sealed class RowPaths(EntityRequest request, Scaffold scaffold, Func<string, string?> route)
{
    private (string Id, string Before, string After)? _first;
    private bool? _isRegular;

    public string? Of(string id)
    {
        var isNumber = id.Length > 0 && !id.AsSpan().ContainsAnyExceptInRange('0', '9');
        if (isNumber && _isRegular == true)
        {
            return _first!.Value.Before + id + _first.Value.After;
        }

        var url = route(id);
        if (isNumber && _isRegular is null && _first?.Id != id)
        {
            Learn(id, url);
        }

        return url;
    }

    private static bool HasNoRule(Endpoint endpoint) =>
        endpoint is RouteEndpoint { RoutePattern: var pattern } && !pattern.ParameterPolicies.ContainsKey("id") && !pattern.Defaults.ContainsKey("id");

    private void Learn(string id, string? url)
    {
        if (_first is { Before: var before, After: var after })
        {
            var endpoints = scaffold.Actions[Operation.Show].SelectMany(request.Http.RequestServices.GetRequiredService<ActionGuards>().EndpointsOf).ToList();
            _isRegular = url == before + id + after && endpoints.Count > 0 && endpoints.TrueForAll(HasNoRule);
        }
        else if (url?.LastIndexOf(id, StringComparison.Ordinal) is >= 0 and int start)
        {
            _first = (id, url[..start], url[(start + id.Length)..]);
        }
        else
        {
            _isRegular = false;
        }
    }
}
