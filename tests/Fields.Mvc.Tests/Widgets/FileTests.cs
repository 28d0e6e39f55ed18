using Microsoft.Playwright;

namespace Fields.Mvc.Tests.Widgets;

public class FileTests(FieldsSite site)
{
    [Theory]
    [InlineData(false, "/Site/Form.cshtml")]
    [InlineData(false, "/Widgets/BeginForm.cshtml")]
    [InlineData(true, "")]
    public async Task Files_arrive(bool isPage, string view)
    {
        var visit = new Visit(new Upload { Cover = [9] }, view) { IsPage = isPage };
        var prefix = isPage ? "Input." : "";
        await using var tab = await Tab.OpenAsync(site, visit);
        await tab.Named(prefix + "Cover").SetInputFilesAsync(File("cover.png", 0, 255, 13));
        await tab.Named(prefix + "Attachment").SetInputFilesAsync(File("a.txt", 1));
        await tab.Named(prefix + "Scans").SetInputFilesAsync([File("b.txt", 1, 2), File("c.txt", 1, 2, 3)]);
        await tab.SubmitAsync();

        var bound = (Upload)visit.Bound!;
        Assert.Empty(visit.Refused);
        Assert.Equal([0, 255, 13], bound.Cover);
        Assert.Equal([("a.txt", 1L), ("b.txt", 2), ("c.txt", 3)], bound.Scans!.Prepend(bound.Attachment!).Select(file => (file.FileName, file.Length)));
    }

    [Fact]
    public async Task A_form_that_cannot_send_a_file_says_so()
    {
        var visit = new Visit(new Upload(), "/Widgets/BeginForm.cshtml");
        await using var tab = await Tab.OpenAsync(site, visit, new() { JavaScriptEnabled = false });
        await tab.Named("Cover").SetInputFilesAsync(File("cover.png", 1));
        await tab.Page.RunAndWaitForResponseAsync(() => tab.PressAsync("Save"), response => response.Request.Method == "POST");

        Assert.Equal(["Cover: The file was not sent, because the form lacks enctype=\"multipart/form-data\"."], visit.Refused);
    }

    [Fact]
    public async Task Only_a_form_with_a_file_field_becomes_multipart()
    {
        Assert.Equal("multipart/form-data", (await site.GetAsync(new Upload())).One("form").GetAttribute("enctype"));
        Assert.Null((await site.GetAsync(new Address())).One("form").GetAttribute("enctype"));
    }

    [Fact]
    public async Task A_file_too_large_to_travel_is_kept_by_the_stored_object_and_logged()
    {
        var bytes = new byte[FileWidget.MaxCarried + 1];
        var visit = new Visit(new Upload { Cover = bytes }) { Path = "/Any/Edit" };
        await using var tab = await Tab.OpenAsync(site, visit);
        await tab.SubmitAsync();

        Assert.Same(bytes, ((Upload)visit.Bound!).Cover);
        Assert.Contains(site.Server.Logs.Entries, entry => entry.Message.Contains("Upload.Cover is too large", StringComparison.Ordinal));
    }

    private static FilePayload File(string name, params byte[] bytes) => new() { Name = name, MimeType = "application/octet-stream", Buffer = bytes };
}
