using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace Fields.Mvc.Tests.Notes;

/// <summary>Code that guards an action by reading the request sees the values that the action is given.</summary>
public class NoteGuardTests(FieldsSite site)
{
    [Theory]
    [InlineData("Plain", "__Fields=otherwise|7|accountId")]
    [InlineData("Plain", "accountId=12:30&__Fields=time|12:30,7,|accountId")]
    [InlineData("Limited", "__Fields=otherwise|7|accountId")]
    public async Task A_note_shows_a_guard_what_it_shows_the_binder(string action, string request)
    {
        var path = $"/Account/{action}";
        using var posted = await site.SendAsync(new(null) { Path = path }, request.Split('&'));

        Assert.Equal("guard 7, bound 7", await posted.Content.ReadAsStringAsync());
        Assert.Equal("guard 7, bound 7", await site.Server.GetAsync(site.Url(new(null) { Path = path, Query = "&" + request })));
        Assert.Equal("guard 7, bound 7", await site.Server.GetAsync(site.Url(new(null) { Path = path, Query = "&" + request.Replace("_", "%5F") })));
    }

    [Fact]
    public async Task A_form_that_was_read_behind_the_notes_back_is_not_bound()
    {
        using var posted = await site.SendAsync(new(null) { Path = "/Account/Replaced" }, ["__Fields=otherwise|7|accountId"]);
        Assert.Equal("guard , bound The form could not be read.", await posted.Content.ReadAsStringAsync());
    }
}

public sealed class AccountController : Controller
{
    [Guard]
    public string Plain(string? accountId) =>
        $"guard {HttpContext.Items["seen"]}, bound {accountId}{ModelState[""]?.Errors[0].ErrorMessage}";

    [Guard(Order = 1000), RequestFormLimits(ValueCountLimit = 5)]
    public string Limited(string? accountId) => Plain(accountId);

    [Guard(HasOwnFeature = true)]
    public string Replaced(string? accountId) => Plain(accountId);

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class GuardAttribute : Attribute, IAsyncAuthorizationFilter, IOrderedFilter
    {
        public int Order { get; set; }

        public bool HasOwnFeature { get; set; }

        public async Task OnAuthorizationAsync(AuthorizationFilterContext context)
        {
            var request = context.HttpContext.Request;
            if (HasOwnFeature)
            {
                context.HttpContext.Features.Set<IFormFeature>(new FormFeature(request));
            }

            context.HttpContext.Items["seen"] = request.HasFormContentType ? (await request.ReadFormAsync())["accountId"] : request.Query["accountId"];
        }
    }
}
