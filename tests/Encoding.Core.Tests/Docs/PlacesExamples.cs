namespace FieldEncoding.Tests.Docs;

public sealed class PlacesExamples
{
    [Fact]
    public void A_document_is_written_without_Razor()
    {
        using var output = new StringWriter();

        // begin-snippet: places-document-writer
        var name = "Tom & Jerry";
        using (var document = new DocumentWriter(output, "text/html"))
        {
            document.WriteMarkup("<a href='/search?q=").WriteValue(name).WriteMarkup("'>").WriteValue(name).WriteMarkup("</a>");
        }
        // <a href='/search?q=Tom%20%26%20Jerry'>Tom &amp; Jerry</a>
        // end-snippet

        Assert.Equal("<a href='/search?q=Tom%20%26%20Jerry'>Tom &amp; Jerry</a>", output.ToString());
    }
}
