using System.Net;
using Microsoft.EntityFrameworkCore;
using static Fields.EntityFrameworkCore.Tests.Trade;

namespace Fields.EntityFrameworkCore.Tests;

public class FileTests
{
    private const string Show = "/Product/Show/1";
    private const string Form = "/Product/Edit/1";

    public static TheoryData<Provider> Providers => ModelSite.Providers;

    [Theory, MemberData(nameof(Providers))]
    public async Task A_picture_is_previewed_and_downloaded(Provider provider)
    {
        await using var site = await StartAsync(provider);

        foreach (var url in new[] { Show, Form, "/Product" })
        {
            using var response = await FetchAsync(site, (await site.ReadAsync(url)).Document.QuerySelector("img[alt=Picture]")!.GetAttribute("src")!);
            Assert.Equal(Png, await response.Content.ReadAsByteArrayAsync());
            Assert.Equal("image/png", response.Content.Headers.ContentType!.MediaType);
            Assert.Equal("Kettle Picture.png", response.Content.Headers.ContentDisposition!.FileNameStar);
        }
    }

    [Theory]
    [InlineData("<svg xmlns='http://www.w3.org/2000/svg'><script>alert(1)</script></svg>", "txt")]
    [InlineData("<!DOCTYPE html><script>alert(1)</script>", "txt")]
    [InlineData("%PDF-1.7", "pdf")]
    [InlineData("MZ\0\0", "bin")]
    public async Task Any_other_file_is_an_attachment_whose_name_is_only_text(string content, string extension)
    {
        await using var site = await StartAsync(Provider.Sqlite);
        var form = (await site.Visitor.OpenFormAsync(Form)).Set("Name", "../Tée\"; x=\r\nSet-Cookie: a\u202e.exe");
        var page = (await form.SubmitFileAsync("Picture", System.Text.Encoding.UTF8.GetBytes(content))).ExpectSaved();
        Assert.Empty(page.Texts("img"));

        using var response = await FetchAsync(site, page.Document.QuerySelector(".fields-file a")!.GetAttribute("href")!);

        Assert.Equal("application/octet-stream", response.Content.Headers.ContentType!.MediaType);
        Assert.Equal("attachment", response.Content.Headers.ContentDisposition!.DispositionType);
        Assert.Equal($"Tée x Set-Cookie a exe Picture.{extension}", response.Content.Headers.ContentDisposition.FileNameStar);
        Assert.Equal(["nosniff"], response.Headers.GetValues("X-Content-Type-Options"));
        Assert.Contains("default-src 'none'; sandbox", response.Headers.GetValues("Content-Security-Policy"));
        Assert.True(response.Headers.CacheControl!.NoStore);
    }

    [Fact]
    public async Task A_link_gives_nothing_to_someone_who_may_not_see_the_row_or_the_property()
    {
        await using var site = await StartAsync(Provider.Sqlite, db => (db.Products.Find(1)!.Contract, db.Products.Find(2)!.Contract) = ([1, 0], [2, 0]));
        var (admin, picture) = (site.As("admin"), (await site.ReadAsync(Show)).LinkTo("Download (PNG, 70 B)"));
        var contract = (await admin.GetAsync(Show)).LinkTo("Download (BIN, 2 B)");

        (await admin.GetAsync(contract)).Expect(HttpStatusCode.OK);
        (await site.Visitor.GetAsync(contract)).Expect(HttpStatusCode.NotFound);
        (await site.As("").GetAsync(picture)).Expect(HttpStatusCode.Unauthorized);
        (await site.As("intern").GetAsync(picture)).Expect(HttpStatusCode.Forbidden);
        (await site.As("intern").GetAsync(Show + "?fields-history")).Expect(HttpStatusCode.Forbidden);
        (await admin.GetAsync(contract.Replace("/1?", "/2?", StringComparison.Ordinal))).Expect(HttpStatusCode.NotFound);
        (await admin.GetAsync(Show + "?fields-file=Picture")).Expect(HttpStatusCode.NotFound);
        (await admin.GetAsync(Show + "?fields-file=")).Expect(HttpStatusCode.NotFound);
    }

    [Fact]
    public async Task Bytes_that_are_named_as_a_secret_are_not_a_file()
    {
        await using var site = await StartAsync(Provider.Sqlite, db => db.Products.Find(2)!.PasswordSalt = [1, 2, 3]);

        Assert.DoesNotContain("fields-file=", (await site.ReadAsync("/Product/Show/2")).Html);
        (await (await site.Visitor.OpenFormAsync("/Product/Edit/2")).Set("PasswordSalt.__Clear", "true").SubmitAsync()).ExpectSaved();
        Assert.NotNull(await site.QueryAsync(async db => (await db.Products.FindAsync(2))!.PasswordSalt));
    }

    [Theory, MemberData(nameof(Providers))]
    public async Task A_tick_clears_a_file_and_outlasts_a_failed_save(Provider provider)
    {
        await using var site = await StartAsync(provider, db => db.Products.Find(1)!.Contract = [1]);
        Task<Trade.Product> StoredAsync() => site.QueryAsync(db => db.Products.SingleAsync(product => product.Id == 1));

        var refused = await (await site.Visitor.OpenFormAsync(Form)).Set("Picture.__Clear", "true").Set("Name", "").SubmitAsync();
        Assert.Equal(Png, (await StoredAsync()).Picture);

        (await refused.Form.Set("Name", "Kettle").Set("Contract.__Clear", "true").SubmitAsync()).ExpectSaved();
        Assert.Null((await StoredAsync()).Picture);
        Assert.Equal([1], (await StoredAsync()).Contract);
    }

    [Fact]
    public async Task A_file_that_is_chosen_wins_over_the_tick_and_is_not_shown_as_stored_until_it_is()
    {
        await using var site = await StartAsync(Provider.Sqlite);

        var refused = await (await site.Visitor.OpenFormAsync(Form)).Set("Picture.__Clear", "true").Set("Name", "").SubmitFileAsync("Picture", [7]);

        Assert.DoesNotContain("fields-file=", refused.Html);
        (await refused.Form.Set("Name", "Kettle").SubmitAsync()).ExpectSaved();
        Assert.Equal([7], await site.QueryAsync(async db => (await db.Products.FindAsync(1))!.Picture));
    }

    private static async Task<HttpResponseMessage> FetchAsync(ModelSite<TradeDb> site, string url)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, url) { Headers = { { "Role", "editor" } } };
        return (await site.Site.Client.SendAsync(request)).EnsureSuccessStatusCode();
    }
}
