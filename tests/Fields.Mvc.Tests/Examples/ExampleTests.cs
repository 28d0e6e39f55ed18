namespace Fields.Mvc.Tests.Examples;

/// <summary>The examples in the docs do what the docs say.</summary>
public class ExampleTests(FieldsSite site)
{
    private static Book Emma => new() { Id = 4, Title = "Emma", Isbn = "9780141439587", Price = 7.5m, Published = new(1815, 12, 23), Keywords = ["novel"] };

    [Fact]
    public async Task The_form_has_every_field_and_the_apps_widget()
    {
        var page = await site.GetAsync(Emma, "/Examples/Edit.cshtml");

        Assert.Equal(["Title", "Isbn", "Price", "Published", "Keywords[0]"], page.Names());
        Assert.Equal("4", page.One("[type=hidden][name=Id]").GetAttribute("value"));
        Assert.Equal("9780141439587", page.One("#Isbn[inputmode=numeric][aria-describedby=Isbn-hint]").GetAttribute("value"));
    }

    [Fact]
    public async Task The_tags_render_as_described()
    {
        var page = await site.GetAsync(Emma, "/Examples/Tags.cshtml");

        Assert.Equal(["Title", "Isbn", "Price", "Published"], page.Values("#all [autocomplete=off]", "name"));
        Assert.Equal(["Name of the book*", "Price*"], page.Texts("#field label"));
        Assert.Equal("Emma", page.One("#field textarea[rows='2']").TextContent);
        Assert.Equal("7.5", page.One("#field [type=range][name=Price]").GetAttribute("value"));
        Assert.Equal("TitleEmmaPrice7.5 December 1815", page.One("#display").Words());
        Assert.Equal(["?sort=Title", "?sort=Price", "/books/4"], page.Values("#table a", "href"));
        Assert.Equal(["Title"], page.Texts("#table [aria-sort=ascending]"));
        Assert.Equal(["book.Title", "book.Price"], page.Values("#with .wide, #with .narrow", "name"));
        Assert.Equal(["ISBN", "13 digits, without hyphens."], page.Texts("#wrapper p > :is(label, small)"));
    }
}
