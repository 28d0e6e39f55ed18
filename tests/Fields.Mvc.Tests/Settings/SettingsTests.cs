using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Fields.Mvc.Tests.Settings;

public class SettingsTests
{
    [Theory]
    [InlineData("Fields:Thme=bootstrap5", "Fields:Thme is not a setting. The settings are Theme, ")]
    [InlineData("Fields:I18n:Other=1", "Fields:I18n:Other is not a setting.")]
    [InlineData("Fields:LocalizeNumbers=yes", "Fields:LocalizeNumbers is 'yes'. The choices are true and false.")]
    [InlineData("Fields:Theme=bootstrap", "Fields:Theme is 'bootstrap'. The choices are default, bootstrap5, bootstrap5-horizontal, ")]
    [InlineData("Fields:Wrapper=../x", "Fields:Wrapper is '../x'. It must start with a letter")]
    public async Task A_wrong_setting_stops_the_app(string setting, string message) =>
        Assert.StartsWith(message, (await Assert.ThrowsAsync<OptionsValidationException>(() => FieldsSite.StartAsync(setting))).Message);

    [Fact]
    public async Task Keys_and_values_are_read_in_any_case_and_an_empty_one_is_the_default()
    {
        await using var site = await FieldsSite.StartAsync("FIELDS:THEME= COPIED ", "fields:localizenumbers=FALSE", "fields:i18n:addpathfromroot=True", "Fields:Widget=");
        var options = site.Server.App.Services.GetRequiredService<IOptions<FieldsOptions>>().Value;

        Assert.Equal((false, true, "widget"), (options.LocalizeNumbers, options.AddPathFromRoot, options.Widget));
        Assert.Equal(2, (await site.GetAsync(new Address())).QuerySelectorAll(".fields-errors").Length);
    }

    [Fact]
    public async Task Code_has_the_last_word_and_AddFields_can_be_called_twice()
    {
        await using var site = await FieldsSite.StartAsync(builder => builder.Services.AddFields(options => options.Theme = "bootstrap5"), "Fields:Theme=default");
        Assert.Equal("form-control", (await site.GetAsync(new Address())).Control("City").ClassName);
    }

    [Fact]
    public async Task The_widget_prefix_can_be_changed()
    {
        await using var site = await FieldsSite.StartAsync("Fields:WidgetPrefix=input-");
        var page = await site.GetAsync(new Address { City = "a" }, "/Settings/Prefix.cshtml");

        Assert.Matches("""^f\( ?["']a["'] ?\)$""", page.One(".fieldcontain[widget-title=outer] > input[title=inner]").GetAttribute("onclick"));
    }

    [Theory]
    [InlineData(true, "1.000,50", "1000,50")]
    [InlineData(false, "1000.50", "1000.50")]
    public async Task LocalizeNumbers_formats_displays_and_text_inputs(bool isOn, string shown, string typed)
    {
        await using var site = await FieldsSite.StartAsync($"Fields:LocalizeNumbers={isOn}");
        var model = new Everything { Localized = 1000.50m, Price = 1000.50m };
        var form = await site.GetAsync(new(model) { Culture = "de-DE" });

        Assert.Equal(shown, (await site.GetAsync(new(model, "/Site/Value.cshtml") { Names = "price", Culture = "de-DE" })).Body!.Words());
        Assert.Equal([typed, "1000.50"], form.Values("#Localized[type=text], #Price[type=number]", "value").Reverse());
    }
}
