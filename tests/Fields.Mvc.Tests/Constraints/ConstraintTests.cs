using System.ComponentModel.DataAnnotations;

namespace Fields.Mvc.Tests.Constraints;

public class ConstraintTests(FieldsSite site)
{
    [Theory]
    [InlineData("#NotNull[type=text][required][data-val-required]")]
    [InlineData("#Optional:not([required], [data-val])")]
    [InlineData("#Needed[type=number][step='1'][required]")]
    [InlineData("#Agreed[type=checkbox]:not([required], [data-val-required])")]
    [InlineData("#Sized[minlength='2'][maxlength='9'][data-val-length-max='9']")]
    [InlineData("#Capped[maxlength='5']")]
    [InlineData("#Ranged[min='1'][max='9'][data-val-range]")]
    [InlineData("#Day[type=date][min='2000-01-01'][max='2001-01-01']")]
    [InlineData("#Scaled[step='0.01'][value='7.50']")]
    [InlineData("#Code[pattern='[A-Z]{2}']")]
    [InlineData("#ServerOnly:not([pattern])")]
    [InlineData("#Email[type=email]")]
    [InlineData("#Site[type=url]")]
    [InlineData("#Link[type=url]")]
    [InlineData("#Phone[type=tel]")]
    [InlineData("#Card[inputmode=numeric][autocomplete=cc-number]")]
    [InlineData("#Secret[type=password]")]
    [InlineData("textarea#Essay")]
    [InlineData("#Hidden[type=hidden][value=h]")]
    [InlineData("#Fixed[readonly]")]
    [InlineData("form > fieldset:first-child #First[placeholder=prompt][aria-describedby=First-hint] + #First-hint")]
    public async Task An_annotation_shapes_its_control(string selector) => Assert.Single((await site.GetAsync(new Annotated())).QuerySelectorAll(selector));

    [Theory]
    [InlineData("#Size option", ",s,m")]
    [InlineData("#Subset option", "Hardback")]
    [InlineData("#Maybe option", ",true,false")]
    [InlineData("[name=Days][type=checkbox]", "Monday,Tuesday,Saturday,Sunday")]
    public async Task The_choices_are(string selector, string expected) => Assert.Equal(expected.Split(','), (await site.GetAsync(new Annotated())).Values(selector, "value"));

    [Fact]
    public async Task What_cannot_be_bound_is_left_out_of_a_form_and_what_is_hidden_out_of_a_display()
    {
        var all = typeof(Annotated).GetProperties().Select(property => property.Name).ToList();
        var shown = (await site.GetAsync(new Annotated(), "/Site/Display.cshtml")).Texts("dt").Select(text => text.Replace(" ", ""));

        Assert.Equal(["Skipped", "Unbound", "Computed", "Hidden"], all.Except((await site.GetAsync(new Annotated())).Names()));
        Assert.Equal(["Secret", "Skipped", "Hidden"], all.Except(shown));
    }

    [Theory]
    [InlineData(0.25, "25%")]
    [InlineData(null, "n/a")]
    public async Task DisplayFormat_formats_a_display(double? share, string expected) =>
        Assert.Equal(expected, (await site.GetAsync(new(new Annotated { Share = share }, "/Site/Value.cshtml") { Names = "share" })).Body!.Words());

    [Theory]
    [InlineData("en-US")]
    [InlineData("ar-SA")]
    public async Task Every_kind_of_value_can_be_displayed(string culture)
    {
        foreach (var model in new[] { Everything.Awkward(), Everything.Extreme() })
        {
            var page = await site.GetAsync(new(model, "/Site/Display.cshtml") { Culture = culture });
            Assert.Contains(page.Texts("dd"), text => text.Contains($"{model.Day!.Value.Year}"));
        }
    }

    [Fact]
    public async Task A_password_is_not_sent_back_after_a_failed_post() =>
        Assert.DoesNotContain("typed", (await site.PostAsync(new(new Person()), "Name=", "Password=typed")).DocumentElement.OuterHtml);

    [Fact]
    public async Task The_browser_and_the_server_agree_on_each_pattern_that_is_sent()
    {
        string[] patterns = [@"\d{3}-\d+", "[a-z-]+", @"[(){}|/&&]+", "[^<>]*", @"a\.b|c", @"^(?=.*\d).+$", @"[\-\]a]+", @"\#\ \@", "[+--]+", "a.c", @"\w+", "[a-z-[b]]+", @"\bab"];
        string[] texts = ["123-4", "١٢٣-٤", "a-z", "(&|)", "<a", "a.b", "c", "x1", "]-a", "# @", ",", "a😀c", "é", "ab", "b"];
        await using var tab = await Tab.OpenAsync(site, new(new Address()));
        var sent = patterns.Select(pattern => (Server: pattern, Browser: BrowserPattern.From(pattern))).Where(pair => pair.Browser is not null).ToList();

        Assert.Equal(patterns[..9], sent.Select(pair => pair.Server));
        foreach (var (server, browser) in sent)
        {
            Assert.Equal(
                texts.Where(new RegularExpressionAttribute(server).IsValid).Prepend(server),
                (await tab.Page.EvaluateAsync<string[]>(
                    "([pattern, texts]) => texts.filter(value => Object.assign(document.createElement('input'), { pattern, value }).checkValidity())",
                    new object[] { browser!, texts })).Prepend(server));
        }
    }
}
