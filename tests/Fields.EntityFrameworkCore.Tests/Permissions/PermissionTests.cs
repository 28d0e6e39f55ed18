using System.Net;
using Microsoft.EntityFrameworkCore;
using static Fields.EntityFrameworkCore.Tests.Office;

namespace Fields.EntityFrameworkCore.Tests;

public class PermissionTests
{
    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_page_and_its_post_share_one_answer_whichever_has_the_attribute(Provider provider)
    {
        await using var site = await StartAsync(provider);
        var (viewer, editor) = (site.As("viewer", "ours"), site.As("editor", "ours"));
        var token = (await viewer.OpenFormAsync("/Staff/Card")).Set("Name", "Taken over");

        (await token.SubmitAsync("/Department/Edit/1")).Expect(HttpStatusCode.Forbidden);
        (await token.SubmitAsync("/Department/Create")).Expect(HttpStatusCode.Forbidden);
        (await editor.GetAsync("/Department/Delete/1")).Expect(HttpStatusCode.Forbidden);
        (await site.As("").GetAsync("/Worker")).Expect(HttpStatusCode.Unauthorized);
        Assert.Empty((await viewer.GetAsync("/Department")).Texts(".scaffold-header a"));
        Assert.Equal(["Departments"], (await viewer.GetAsync("/Department/Show/1")).Texts(".scaffold-header a"));
        Assert.Equal(["Departments", "Edit"], (await editor.GetAsync("/Department/Show/1")).Texts(".scaffold-header a"));
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_subclasss_guard_holds_through_its_base_and_on_the_pages_of_others(Provider provider)
    {
        await using var site = await StartAsync(provider);
        var (editor, admin) = (site.As("editor", "ours"), site.As("admin", "ours"));

        (await editor.GetAsync("/Payment/Edit/2")).Expect(HttpStatusCode.NotFound);
        Assert.Equal(["cash"], (await editor.GetAsync("/Payment")).FirstColumn);
        Assert.Equal(["Ann", "Sales", "1", "Bob", "", "0"], (await editor.GetAsync("/Worker")).Texts("td"));
        Assert.Equal(["cash"], (await editor.GetAsync("/Worker/Show/1")).Texts(".fields-related li"));
        Assert.Equal(["Name", "Notes", "Grade", "Department", "Home", "Town"], (await site.As("viewer", "ours").GetAsync("/Worker/Show/1")).Texts("dt"));
        Assert.Equal(2, (await admin.GetAsync("/Payment")).FirstColumn.Length);
        (await (await admin.OpenFormAsync("/Payment/Edit/2")).Set("Iban", "new").SubmitAsync()).ExpectSaved();
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task Search_and_sort_use_only_the_columns(Provider provider)
    {
        await using var site = await StartAsync(provider);
        var (viewer, admin) = (site.As("viewer", "ours"), site.As("admin", "ours"));

        Assert.Empty((await admin.GetAsync("/Worker?q=notes")).FirstColumn);
        Assert.Equal(["Ann", "Bob"], (await admin.GetAsync("/Worker?sort=Notes&order=desc")).FirstColumn);
        Assert.Equal(["Ann"], (await viewer.GetAsync("/Worker?q=sales")).FirstColumn);
        Assert.Equal(["Bob"], (await admin.GetAsync($"/Worker?q={Mark}2")).FirstColumn);
        Assert.Equal(["Bob", "Ann"], (await admin.GetAsync("/Worker?sort=Home.Street&order=desc")).FirstColumn);
        Assert.Equal(["Ann", "Bob"], (await viewer.GetAsync("/Worker?sort=Salary&order=desc")).FirstColumn);
    }

    [Theory, MemberData(nameof(ModelSite.Providers), MemberType = typeof(ModelSite))]
    public async Task A_policy_decides_who_changes_a_property_and_a_new_row_gets_its_tenant(Provider provider)
    {
        await using var site = await StartAsync(provider);
        async Task<(string, int, int)> PostAsync(string role, string url, int id)
        {
            var form = (await site.As(role, "ours").OpenFormAsync(url)).Set("Name", role).Set("DepartmentId", 1).Set("TenantId", "theirs");
            Assert.Equal(role == "editor", form.Page.Document.QuerySelector("[name=Grade]")!.HasAttribute("readonly"));
            (await form.Set("Grade", 5).Set("Salary", 6).SubmitAsync()).ExpectSaved();
            var stored = await site.QueryAsync(db => db.Workers.SingleAsync(worker => worker.Id == id));
            return (stored.TenantId, stored.Grade, stored.Salary);
        }

        Assert.Equal(("ours", 0, 770_001), await PostAsync("editor", "/Worker/Edit/1", 1));
        Assert.Equal(("ours", 5, 6), await PostAsync("admin", "/Worker/Edit/1", 1));
        Assert.Equal(("ours", 0, 0), await PostAsync("editor", "/Worker/Create", 4));
    }

    [Fact]
    public async Task A_resource_policy_gets_the_row()
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var editor = site.As("editor");
        var form = await editor.OpenFormAsync("/Memo/Edit/1");

        (await editor.GetAsync("/Memo/Edit/2")).Expect(HttpStatusCode.Forbidden);
        (await form.SubmitAsync("/Memo/Edit/2")).Expect(HttpStatusCode.Forbidden);
        (await form.SubmitAsync("/Memo/Delete/2")).Expect(HttpStatusCode.Forbidden);
        (await form.Set("Title", "Still mine").SubmitAsync()).ExpectSaved();
        Assert.Equal(["Memos"], (await editor.GetAsync("/Memo/Show/2")).Texts(".scaffold-header a"));
    }
}
