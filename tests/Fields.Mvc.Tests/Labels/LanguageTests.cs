using System.Collections;
using System.ComponentModel.DataAnnotations;
using System.Resources;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.Mvc.Tests.Labels;

/// <summary>The shared site has no localization of its own.</summary>
public partial class LanguageTests(FieldsSite site)
{
    private static readonly string[] Mistakes =
    [
        "Missing=", "Brief=abc", "Between=a", "Least=a", "Most=abc", "Sized=a", "Ranged=0", "Above=0", "Below=0", "Inside=0", "Coded=x", "Again=x", "Email=x",
        "Phone=x", "Site=x", "Card=x", "File=x.exe", "Allowed=x", "Denied=x", "Packed=!", "Number=x", "Blank=", "Numbers.Index=0", "Numbers[0]=x", "Binding=77",
        "Rich=" + string.Concat(Enumerable.Repeat("<div>", 600)),
    ];

    public static TheoryData<string> Languages { get; } = ["de", "fr", "es", "pt", "it", "nl", "ru", "ja", "zh", "ar"];

    [Theory]
    [MemberData(nameof(Languages))]
    public void A_language_has_every_key_of_the_code_with_its_placeholders(string language)
    {
        var english = Directory.EnumerateFiles(Path.Combine(FieldsSite.Repository, "src/Fields.Mvc"), "*.cs", SearchOption.AllDirectories)
            .SelectMany(file => Phrase().Matches(File.ReadAllText(file)))
            .Select(match => Describe(match.Groups[1].Value, match.Groups[2].Value));
        var translated = new ResourceManager("Fields.Mvc.Words", typeof(FieldWords).Assembly)
            .GetResourceSet(new(language), createIfNotExists: true, tryParents: false)!
            .Cast<DictionaryEntry>()
            .Select(entry => Describe((string)entry.Key, (string)entry.Value!));

        Assert.Equal(english.Distinct().Order(), translated.Order());

        static string Describe(string key, string text) => $"{key} {string.Concat(Placeholder().Matches(text).Select(match => match.Value).Order())}";
    }

    [Theory]
    [InlineData("de-CH", "Das Feld Missing ist erforderlich.")]
    [InlineData("fr-CA", "Le champ Missing est obligatoire.")]
    [InlineData("es-MX", "El campo Missing es obligatorio.")]
    [InlineData("pt-BR", "O campo Missing é obrigatório.")]
    [InlineData("it-IT", "Il campo Missing è obbligatorio.")]
    [InlineData("nl-BE", "Het veld Missing is verplicht.")]
    [InlineData("ru-RU", "Поле «Missing» обязательно для заполнения.")]
    [InlineData("ja-JP", "「Missing」は必須です。")]
    [InlineData("zh-CN", "“Missing”为必填项。")]
    [InlineData("ar-SA", "الحقل Missing مطلوب.")]
    public async Task Every_standard_message_follows_the_requests_language(string culture, string required)
    {
        var (english, foreign) = (new Visit(new Ruled()), new Visit(new Ruled()) { Culture = culture });
        var (englishPage, page) = (await site.PostAsync(english, Mistakes), await site.PostAsync(foreign, Mistakes));
        static IEnumerable<string> ClientMessages(AngleSharp.Dom.IDocument page) => page.All.SelectMany(element => element.Attributes)
            .Where(attribute => attribute.Name.StartsWith("data-", StringComparison.Ordinal) && attribute.Value.Count(each => each == ' ') > 1)
            .Select(attribute => attribute.Value);

        Assert.Equal(typeof(Ruled).GetProperties().Length, foreign.Refused.Length);
        Assert.Equal(["Own: In the app's words."], foreign.Refused.Intersect(english.Refused));
        Assert.Equal(["In the app's words."], ClientMessages(page).Intersect(ClientMessages(englishPage)));
        Assert.Equal(required, page.One("#Missing-error").Words());
    }

    [Fact]
    public async Task A_translated_message_uses_the_label()
    {
        var page = await site.PostAsync(new(new Person()) { Culture = "ja-JP" }, "DateOfBirth=x");
        Assert.Equal("値「x」は「Date Of Birth」には使用できません。", page.One("#DateOfBirth-error").Words());
    }

    [Fact]
    public async Task The_frameworks_own_tags_get_the_messages_too()
    {
        var page = await site.PostAsync(new(new Address(), "/Labels/Stock.cshtml") { Culture = "nl-NL" }, "Street=");

        Assert.Equal("Het veld Street is verplicht.", page.One("span").Words());
        Assert.Equal("Het veld Street is verplicht.", page.One("#Street").GetAttribute("data-val-required"));
    }

    [Fact]
    public async Task The_apps_binding_messages_win_and_another_language_gets_English()
    {
        await using var own = await FieldsSite.StartAsync(builder => builder.Services.Configure<MvcOptions>(
            mvc => mvc.ModelBindingMessageProvider.SetValueMustNotBeNullAccessor(_ => "Bitte ausfüllen.")));
        var visit = new Visit(new Box<int>(1)) { Culture = "de-DE" };
        await own.PostAsync(visit, "Value=");

        Assert.Equal(["Value: Bitte ausfüllen."], visit.Refused);
        Assert.Equal(["Add"], (await site.GetAsync(new(new Box<List<int>>([])) { Culture = "fi-FI" })).Texts("[data-fields-add]"));
    }

    [GeneratedRegex("""
        "(fields\.[\w.]+)",\s*"((?:[^"\\]|\\.)*)"
        """)]
    private static partial Regex Phrase();

    [GeneratedRegex(@"\{[^}]*\}|[{}]")]
    private static partial Regex Placeholder();

    public sealed class Ruled
    {
        [Required]
        public string? Missing { get; set; }

        [StringLength(2)]
        public string? Brief { get; set; }

        [StringLength(5, MinimumLength = 2)]
        public string? Between { get; set; }

        [MinLength(2)]
        public string? Least { get; set; }

        [MaxLength(2)]
        public string? Most { get; set; }

        [Length(2, 3)]
        public string? Sized { get; set; }

        [Range(1, 9)]
        public int Ranged { get; set; }

        [Range(1, 9, MinimumIsExclusive = true)]
        public int Above { get; set; }

        [Range(1.5, 9.5, MaximumIsExclusive = true)]
        public double Below { get; set; }

        [Range(typeof(decimal), "1", "9", MinimumIsExclusive = true, MaximumIsExclusive = true)]
        public decimal Inside { get; set; }

        [RegularExpression("[0-9]+")]
        public string? Coded { get; set; }

        [Compare(nameof(Brief))]
        public string? Again { get; set; }

        [EmailAddress]
        public string? Email { get; set; }

        [Phone]
        public string? Phone { get; set; }

        [Url]
        public string? Site { get; set; }

        [CreditCard]
        public string? Card { get; set; }

        [FileExtensions(Extensions = "png, .JPG")]
        public string? File { get; set; }

        [AllowedValues("a")]
        public string? Allowed { get; set; }

        [DeniedValues("x")]
        public string? Denied { get; set; }

        [Base64String]
        public string? Packed { get; set; }

        public int Number { get; set; }

        public int Blank { get; set; }

        public List<int>? Numbers { get; set; }

        public Binding Binding { get; set; }

        [FieldEncoding.RichText]
        public string? Rich { get; set; }

        [BindRequired]
        public int Absent { get; set; }

        [Required(ErrorMessage = "In the app's words.")]
        public string? Own { get; set; }
    }
}
