using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Fields.Mvc.Tests.Tags;

public class MisuseTests(FieldsSite site)
{
    [Theory]
    [InlineData("null bean", "<f:all> has a null bean")]
    [InlineData("no field", "ViewContext.Field() works only in the body of")]
    [InlineData("layout", "The field template /Views/_fields/withLayout/_wrapper.cshtml sets a layout")]
    [InlineData("blank body", "Address has no property 'cty'.")]
    public async Task The_error_says_what_is_wrong(string mistake, string message) =>
        Assert.StartsWith(message, await site.FailureAsync(new(new Address(), "/Tags/Misuse.cshtml") { Text = mistake }));

    [Fact]
    public async Task Without_its_services_a_tag_names_the_missing_call()
    {
        await using var bare = await FieldsSite.StartAsync(builder => builder.Services.RemoveAll<FieldServices>());
        Assert.Contains("AddFields()", await bare.FailureAsync(new(new Address())));
    }
}
