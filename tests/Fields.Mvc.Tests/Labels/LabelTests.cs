using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.Mvc.Tests.Labels;

/// <summary>The translations are in Fields.de.resx.</summary>
public class LabelTests
{
    [Theory]
    [InlineData("en-US", false, "Firm|Founded In|ISBN Prefix|Street|City|Street|City|Street|City")]
    [InlineData("de-DE", false, "Verlag|Founded In|ISBN Prefix|Vom Bean|Stadt|Straße|Stadt|Ohne Index|Stadt")]
    [InlineData("de-DE", true, "Verlag|Founded In|ISBN Prefix|Vom Bean|Vom Pfad|Straße|Stadt|Ohne Index|Stadt")]
    public async Task A_label_is_a_translation_then_the_display_name_then_the_natural_name(string culture, bool addPathFromRoot, string expected)
    {
        await using var site = await StartAsync($"Fields:AddPathFromRoot={addPathFromRoot}");
        var page = await site.GetAsync(new(new Publisher()) { Culture = culture });
        Assert.Equal(expected.Split('|'), page.Texts("label").Select(text => text.TrimEnd('*')));
    }

    [Fact]
    public async Task The_label_attribute_the_librarys_words_headings_and_messages_are_translated_too()
    {
        await using var site = await StartAsync();

        Assert.Equal(["Gegeben*", "No key*"], (await site.GetAsync(new(new Publisher(), "/Labels/Given.cshtml") { Culture = "de-DE" })).Texts("label"));
        Assert.Equal(["Noch eins"], (await site.GetAsync(new(new Publisher()) { Culture = "de-DE" })).Texts("[data-fields-add]"));
        Assert.Equal(["Straße", "Stadt"], (await site.GetAsync(new(Array.Empty<Address>(), "/Site/Table.cshtml") { Culture = "de-DE" })).Texts("th"));
        Assert.Equal(["Das Feld Straße ist erforderlich."], (await site.PostAsync(new(new Address()) { Culture = "de-DE" }, "Street=")).Texts(".fields-summary a"));
    }

    [Fact]
    public async Task An_enums_members_and_the_standard_messages_have_keys()
    {
        await using var site = await StartAsync();
        var failed = await site.PostAsync(new(new Themes.Booking()) { Culture = "de-AT" }, "Email=nobody");

        Assert.Equal(["Email sieht falsch aus."], failed.Texts(".fields-summary a"));
        Assert.Equal(["Gebunden"], failed.Texts("#Binding [selected]"));
        Assert.Equal(["Gebunden"], (await site.GetAsync(new(new Box<Binding>(Binding.Hardback), "/Site/Display.cshtml") { Culture = "de" })).Texts("dd"));
    }

    [Fact]
    public async Task The_apps_own_metadata_counts()
    {
        await using var site = await FieldsSite.StartAsync(builder => builder.Services.Configure<MvcOptions>(mvc => mvc.ModelMetadataDetailsProviders.Add(new Shouting())));
        Assert.Equal(["STREET*", "CITY"], (await site.GetAsync(new Address())).Texts("label"));
    }

    private static Task<FieldsSite> StartAsync(params string[] settings) => FieldsSite.StartAsync(builder => builder.Services.AddLocalization(), settings);

    public sealed class Publisher
    {
        [Display(Name = "Firm")]
        public string Name { get; set; } = "";

        public int FoundedIn { get; set; }

        public string? ISBNPrefix { get; set; }

        public Address Office { get; set; } = new();

        public Address Printer { get; set; } = new();

        public List<Address> Depots { get; set; } = [new()];
    }

    private sealed class Shouting : IDisplayMetadataProvider
    {
        public void CreateDisplayMetadata(DisplayMetadataProviderContext context) => context.DisplayMetadata.DisplayName = () => context.Key.Name?.ToUpperInvariant();
    }
}
