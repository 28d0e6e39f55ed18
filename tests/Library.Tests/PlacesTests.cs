using Library.Places;
using Testing;

namespace Library.Tests;

public class PlacesTests(SharedLibrary library)
{
    [Theory]
    [InlineData("O'Neil & \"Sons\" </script> </style> </textarea> \\ ${x} `y` день 😀", "ScriptString ScriptTemplate", "guarded")]
    [InlineData("<img src=x onerror=alert(1)> &amp; 100%25", "ScriptString ScriptTemplate", "guarded")]
    [InlineData("O'Neil & \"Sons\" a < b %41 \u0080\u0085", null, null)]
    [InlineData("');alert(1);//", null, null)]
    [InlineData("", null, null)]
    [InlineData("\nfirst\nsecond", null, null)]
    [InlineData("javascript:alert(1)", "Link", "blocked")]
    [InlineData("42", "ScriptValue", "literal")]
    public async Task A_typed_value_arrives_in_every_place_and_nothing_runs(string value, string? exceptions, string? verdict)
    {
        var page = await Chromium.NewPageAsync();
        var problems = new List<string>();
        page.PageError += (_, error) => problems.Add(error);
        page.Dialog += async (_, dialog) =>
        {
            problems.Add(dialog.Message);
            await dialog.DismissAsync();
        };

        await page.GotoAsync(library.Site.Url("/Places"));
        await page.GetByLabel("Value", new() { Exact = true }).FillAsync(value);
        await page.PressAsync("Try it");

        // A browser sends each line break of a text area as CRLF.
        var sent = value.Replace("\n", "\r\n");
        foreach (var place in PlaceExample.All.Select(example => example.Name))
        {
            var section = page.Locator($"[data-place={place}]");
            var expected = exceptions?.Split(' ').Contains(place) == true ? verdict : "intact";
            Assert.Equal((place, expected), (place, await section.Locator(".verdict").TextContentAsync()));
            Assert.Equal(expected != "intact", await section.Locator(".reason").IsVisibleAsync());
            Assert.True(expected != "intact" || await section.Locator("samp").TextContentAsync() == sent, place);
        }

        Assert.Empty(problems);
        await page.CloseAsync();
    }

    [Fact]
    public async Task The_page_shows_the_view_and_what_was_sent()
    {
        var page = await library.Site.Visitor.GetAsync("/Places?value=a%3Cb");

        Assert.Equal(["<p>@Model</p>", "<p>a&lt;b</p>"], page.Texts("[data-place=Text] code"));
    }
}
