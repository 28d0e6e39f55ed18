using CsCheck;

namespace Fields.Mvc.Tests.Paths;

public class PathTests(FieldsSite site)
{
    private static Company Acme => new() { Employees = [new() { Address = { ["home"] = new() { Street = "Quay" }, ["a.b]"] = new() { Street = "Odd" } } }] };

    [Theory]
    [InlineData("employees[0].address[home].street", "Employees[0].Address[home].Street", "Quay")]
    [InlineData(" EMPLOYEES[0].ADDRESS['home'].STREET ", "Employees[0].Address[home].Street", "Quay")]
    [InlineData("employees[0].address[work].street", "Employees[0].Address[work].Street", null)]
    [InlineData("employees[7].address[home].street", "Employees[7].Address[home].Street", null)]
    public async Task A_path_gives_a_name_and_a_value(string path, string name, string? value) =>
        Assert.Equal(value, (await site.GetAsync(new(Acme, "/Site/Field.cshtml") { Names = path })).Control(name).GetAttribute("value"));

    [Fact]
    public async Task That_name_binds()
    {
        var visit = new Visit(new Company(), "/Site/Field.cshtml") { Names = "employees[0].address[home].street" };
        await site.PostAsync(visit, $"{(await site.GetAsync(visit)).Names().Single()}=Mall");
        Assert.Equal("Mall", ((Company)visit.Bound!).Employees[0].Address["home"].Street);
    }

    [Fact]
    public async Task A_key_that_no_posted_name_can_hold_is_shown_but_not_edited()
    {
        const string Path = "employees[0].address['a.b]'].street";
        Assert.Equal("Odd", (await site.GetAsync(new(Acme, "/Site/Value.cshtml") { Names = Path })).Body!.Words());
        Assert.StartsWith("Employees[0].Address['a.b]'].Street cannot be posted", await site.FailureAsync(new(Acme, "/Site/Field.cshtml") { Names = Path }));
    }

    [Theory]
    [InlineData("employes", "Company has no property 'employes'. The nearest is 'Employees'.")]
    [InlineData("employees[0].address[x].stret", "Address has no property 'stret'. The nearest is 'Street'.")]
    [InlineData("employees[-1]", "Company.Employees has no element [-1]: a list takes a number from 0.")]
    [InlineData("employees[0][1]", "Company.Employees[0] has no element [1]: it is not a list or a dictionary.")]
    [InlineData("employees[0", "'employees[0' is not a property path.")]
    [InlineData("employees..x", "'employees..x' is not a property path.")]
    [InlineData("", "<f:field> needs a property or a for attribute.")]
    public async Task A_wrong_path_is_an_error(string path, string message) =>
        Assert.StartsWith(message, await site.FailureAsync(new(Acme, "/Site/Field.cshtml") { Names = path }));

    [Theory]
    [InlineData("/Site/Form.cshtml", "cty", null)]
    [InlineData("/Site/Form.cshtml", null, "street, cty")]
    [InlineData("/Site/Display.cshtml", "cty", null)]
    [InlineData("/Site/Display.cshtml", null, "cty")]
    [InlineData("/Site/Table.cshtml", "street, cty", null)]
    [InlineData("/Site/Value.cshtml", "cty", null)]
    public async Task A_wrong_name_is_an_error(string view, string? names, string? except) => Assert.Equal(
        "Address has no property 'cty'. The nearest is 'City'.",
        await site.FailureAsync(new(view.Contains("Table") ? Array.Empty<Address>() : new Address(), view) { Names = names, Except = except }));

    [Fact]
    public void Written_steps_are_read_back()
    {
        var name = Gen.String[Gen.Char["abÅ_1"], 1, 6].Select(text => new PathStep(text, IsIndex: false));
        var key = Gen.String[Gen.Char["a0 .,[]'\""], 1, 8]
            .Where(text => !(text.Contains("']") && text.Contains("\"]")))
            .Select(text => new PathStep(text, IsIndex: true));
        Gen.OneOf(name, key).List[1, 8].Sample(
            steps => Assert.Equal(steps, PropertyPath.Parse(steps.Aggregate("", (path, step) => Node.Join(path, step.IsIndex ? PropertyPath.Index(step.Text) : step.Text)))),
            seed: "0000000000a1",
            iter: 5000,
            threads: 1);
    }

    [Fact]
    public async Task Any_text_is_a_value_or_an_error_that_names_it()
    {
        string[] pieces = ["employees", "ADDRESS", "street", "count", "employees[0]", ".address[home]", ".", "[", "]", "[0]", "[99999999999]", "'", "\"", " ", "\0", "\ud800"];
        var random = new Random(1);
        var failures = 0;
        for (var i = 0; i < 200; i++)
        {
            var visit = new Visit(Acme, "/Site/Value.cshtml") { Names = "employees" + string.Concat(random.GetItems(pieces, random.Next(4))) };
            using var response = await site.Server.Client.GetAsync(site.Url(visit));
            if (!response.IsSuccessStatusCode)
            {
                failures++;
                Assert.Matches("is not a property path|has no property|has no element", Assert.IsType<InvalidOperationException>(visit.Failure).Message);
            }
        }

        Assert.InRange(failures, 1, 199);
    }
}
