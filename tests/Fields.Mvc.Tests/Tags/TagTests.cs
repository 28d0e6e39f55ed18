using AngleSharp.Dom;

namespace Fields.Mvc.Tests.Tags;

/// <summary>Each id is a case in Cases.cshtml.</summary>
public class TagTests(FieldsSite site)
{
    [Theory]
    [InlineData("all-model", "Name=Ada DateOfBirth=1815-12-10 Password= Address.Street=Quay Address.City=Cork")]
    [InlineData("all-variable", "Street=Mall City=Oslo")]
    [InlineData("all-for", "Address.Street=Quay Address.City=Cork")]
    [InlineData("all-prefix", "billing.Street=Mall billing.City=Oslo")]
    [InlineData("all-except", "Name=Ada DateOfBirth=1815-12-10")]
    [InlineData("all-order", "Address.City=Cork Name=Ada")]
    [InlineData("field-for", "Address.City=Cork")]
    [InlineData("field-for-variable", "other.City=Oslo")]
    [InlineData("field-for-partial", "Address.Street=Quay Address.City=Cork")]
    [InlineData("field-no-property", "Street=Mall City=Oslo")]
    [InlineData("field-embedded", "Address.Street=Quay Address.City=Cork")]
    [InlineData("field-prefix", "billing.City=Oslo")]
    [InlineData("field-value", "Name=Bo")]
    [InlineData("field-null-value", "Name=Cy")]
    [InlineData("field-default", "Name=Ada DateOfBirth=2000-01-02")]
    [InlineData("field-loose", "repeatPassword=")]
    [InlineData("widget", "Name=Ada")]
    [InlineData("input", "p.Name=Bo")]
    [InlineData("with", "p.Street=Mall p.City=Oslo")]
    [InlineData("with-all", "p.Street=Mall p.City=Oslo")]
    [InlineData("with-other-bean", "Name=Ada")]
    [InlineData("with-partial", "p.Street=Mall")]
    [InlineData("with-nested", "Name=Ada")]
    [InlineData("with-default", "Street=none City=own")]
    [InlineData("after-with", "Name=Ada")]
    public async Task The_controls_have_these_names_and_values(string id, string expected) => Assert.Equal(
        expected,
        string.Join(' ', (await CaseAsync(id)).QuerySelectorAll("input:not([type=hidden])").Select(input => $"{input.GetAttribute("name")}={input.GetAttribute("value")}")));

    [Theory]
    [InlineData("all-order", "[type=hidden][name=Id][value='5']", 1)]
    [InlineData("all-extra", ".fieldcontain.outer > [title=inner]:not([required])", 3)]
    [InlineData("field-embedded", "fieldset.embedded.address > .fieldcontain", 2)]
    [InlineData("field-required", ".fieldcontain:not(.required) > [name=Name]:not([required]), .required > [name=DateOfBirth][required]", 2)]
    [InlineData("field-invalid", ".fieldcontain.error > [aria-invalid=true]", 1)]
    [InlineData("field-extra", ".fieldcontain.outer[data-x='1'] > label[for=given] + input#given.inner[type=search][autofocus]", 1)]
    [InlineData("widget", "label, div", 0)]
    [InlineData("widget", "input.a[title=b]:not([aria-describedby])", 1)]
    [InlineData("input", "[aria-invalid=true]:not([required])", 1)]
    [InlineData("with", ".outer > [name='p.Street'][title=outer][lang=sv], .inner:not(.outer) > [name='p.City'][title=inner][lang=sv]", 2)]
    [InlineData("with-nested", ".outer > [title=outer]", 1)]
    [InlineData("after-with", ".outer, [title]", 0)]
    public async Task The_markup_matches(string id, string selector, int count) => Assert.Equal(count, (await CaseAsync(id)).QuerySelectorAll(selector).Length);

    [Theory]
    [InlineData("field-embedded", "legend, label", "Address|Street*|City")]
    [InlineData("field-label", "label", "Known as*")]
    [InlineData("field-body", "label, b, .fields-hint", "Name*|Name=Ada|As on the passport")]
    [InlineData("field-loose", "label", "Repeat Password")]
    [InlineData("display-bean", "dt, dd:not(:has(dl))", "Name|Ada|Date Of Birth|12/10/1815|Address|Street|Quay|City|Cork")]
    [InlineData("with-default", "div:not([label], [default]) > label", "Part*|Own")]
    [InlineData("display-except", "dt", "Name|Date Of Birth")]
    [InlineData("display-order", "dd", "Cork|Ada")]
    [InlineData("display-widget-bean", "dt", "Name|Date Of Birth")]
    public async Task The_parts_read(string id, string selector, string expected) => Assert.Equal(expected.Split('|'), (await CaseAsync(id)).Texts(selector));

    [Theory]
    [InlineData("with-display", "Oslo")]
    [InlineData("with-default-display", "none")]
    [InlineData("display", "Cork")]
    [InlineData("display-value", "42")]
    [InlineData("display-default", "unknown")]
    [InlineData("display-default-object", "unknown")]
    [InlineData("display-null-bean", "unknown")]
    [InlineData("display-body", "in 1815")]
    [InlineData("display-table-style", "Quay, Cork")]
    [InlineData("display-password", "••••••••")]
    [InlineData("display-widget", "Ada Oslo")]
    public async Task A_display_is_just_the_text(string id, string expected) => Assert.Equal(expected, (await CaseAsync(id)).InnerHtml);

    [Fact]
    public async Task Ids_are_unique_labels_find_their_controls_and_no_password_is_sent()
    {
        var page = (await CaseAsync("widget")).Owner!;

        Assert.Distinct(page.Values("[id]", "id"));
        Assert.All(
            page.QuerySelectorAll("div:not(#field-body) > .fieldcontain > label"),
            label => Assert.Same(label.NextElementSibling, page.GetElementById(label.GetAttribute("for")!)));
        Assert.DoesNotContain("s3cret", page.DocumentElement.OuterHtml);
    }

    [Fact]
    public async Task A_page_model_shows_its_own_properties_and_edits_the_bound_ones()
    {
        var page = await site.GetAsync(new(new Address()) { Path = "/Forms/Whole" });

        Assert.Equal(["Input.Street", "Input.City"], page.Names());
        Assert.Equal(["Input", "Street", "City", "Heading"], page.Texts("dt"));
    }

    private async Task<IElement> CaseAsync(string id) => (await site.GetAsync(Person.Sample(), "/Tags/Cases.cshtml")).One("#" + id);
}
