using AngleSharp.Html.Dom;

namespace Fields.Mvc.Tests.Templates;

/// <summary>What templates are given.</summary>
public class ModelTests(FieldsSite site)
{
    [Fact]
    public async Task A_wrapper_gets_the_field_and_a_widget_its_own_attributes()
    {
        var page = await PageAsync();

        Assert.Equal(
            [
                "Bean=Box`1", "Owner=Person", "Property=Value.Name", "Prefix=p.", "Name=p.Value.Name", "Id=p_Value_Name", "Type=String", "Metadata=Name", "Label=Name",
                "Hint=As on the passport", "Value=Ada", "MaxSize=40", "Stored=False", "Errors=Taken", "Required=True", "Invalid=True", "Theme=night", "Attributes=[a, 1]",
            ],
            page.Texts("#field li"));
        Assert.Equal(["[b, 2]", "[b, 2]"], page.Texts("#field :is(.drawn, .asked)"));
    }

    [Fact]
    public async Task A_field_with_no_bean_has_only_its_name_and_body()
    {
        var page = await PageAsync();

        Assert.Superset(new HashSet<string> { "Bean=", "Type=", "Value=", "Stored=False", "Name=code", "Label=Code" }, page.Texts("#loose li").ToHashSet());
        Assert.Equal("<b>body</b>", page.One("#loose .drawn").InnerHtml);
    }

    [Theory]
    [InlineData("#display", "Who Ada (Ada [b, 2]) brief [a, 1]")]
    [InlineData("#display-body", "Name Ada body")]
    [InlineData("#embedded :is(summary, label)", "Address Address|Street*|City")]
    [InlineData("#list", "Address True 1 Street=Quay;City=Cork;")]
    public async Task The_other_templates_get_theirs(string selector, string expected) => Assert.Equal(expected.Split('|'), (await PageAsync()).Texts(selector));

    private Task<IHtmlDocument> PageAsync() => site.GetAsync(new(new Box<Person>(Person.Sample()), "/Templates/Models.cshtml") { Errors = { ["p.Value.Name"] = "Taken" } });
}
