using System.Text.Encodings.Web;
using Acornima;
using Acornima.Ast;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using CsCheck;
using FieldEncoding.Writing;

namespace FieldEncoding.Tests.Places;

/// <summary>On random and mostly malformed text, the tracker agrees with itself and with independent parsers.</summary>
public sealed class AgreementTests
{
    private static readonly Gen<string> Anything = Generated.Soup(
        24,
        [
            .. Generated.MarkupPieces, .. Generated.ScriptPieces, "<iframe srcdoc='", "<a href=\"javascript:", "<a style=", "url(", "<img srcset='", "<meta content='", "0;url=",
            " http-equiv=refresh", "<script type=text/html>", "<script type=text/babel>", "<b}}", ".innerHTML=", ".html(", "~/",
            "&", "&#", "&quot;", "&#x27", "%", "%2", "data:", "<pre>", "<foreignObject>", "\0", "\ud800",
        ]);

    private static readonly Gen<string?> Types = Gen.OneOf(null, null, null, "image/svg+xml", "text/xml", "text/css", "text/csv", "text/javascript");

    [Fact]
    public void Cutting_the_text_anywhere_gives_the_same_place() => Gen.Select(Anything, Types).Check(1_500, sample =>
    {
        var (text, type) = sample;
        var whole = Page.After(text, type);
        for (var cut = 0; cut <= text.Length; cut++)
        {
            using var rest = new DocumentBuffer(Page.After(text[..cut], type), new(PlaceRules.Default));
            rest.WriteMarkup(text.AsSpan(cut));
            Assert.Equal(whole, rest.Place);
        }
    });

    [Fact]
    public void A_number_takes_a_shortcut_only_where_that_changes_nothing() =>
        Gen.Select(Gen.OneOf("<script>", "<style>", "<a onclick='", "<a style='", ""), Anything, Anything, Gen.OneOf(0, 7, 1.5, -2, 1e21, double.NaN)).Check(10_000, sample =>
        {
            var (opening, before, after, number) = sample;
            var options = new DocumentOptions(new([], [], [], new()));
            using DocumentBuffer unboxed = new(options.Rules.Start(null), options), boxed = new(unboxed.Start, options);
            foreach (var part in new[] { opening + before, after })
            {
                unboxed.WriteMarkup(part);
                unboxed.WriteValue(number, default);
                boxed.WriteMarkup(part);
                boxed.WriteValue<object>(number, default);
            }

            Assert.Equal(boxed.Text.ToString(), unboxed.Text.ToString());
            Assert.Equal(boxed.Place, unboxed.Place);
        });

    [Fact]
    public void The_place_after_values_is_that_of_the_text_written() =>
        Gen.Select(Anything, Anything, Anything, Generated.Value, Types, Generated.Settings).Check(10_000, sample =>
        {
            var (first, second, third, value, type, setting) = sample;
            var page = new Page { Type = type, ScriptStrings = setting, Options = new(new([], [], [], new())) { ScriptStrings = setting } };
            var template = $"{first}§{second}§{third}";
            using var text = new CharBuffer();
            var writer = new Composer(text, page.Options);
            writer.MoveTo(page.Options.Rules.Start(type).State);
            foreach (var part in new[] { first, second })
            {
                writer.WriteMarkup(part);
                writer.WriteValue(value, null, default);
            }

            writer.WriteMarkup(third);
            writer.Complete();

            // The shortcuts and the cache change nothing, and taking text back leaves the tracker in step.
            Assert.Equal(text.ToString(), page.Render(template, value));
            if (page.Findings.Count == 0)
            {
                Assert.Equal(Page.After(text.ToString(), type).Key, page.Options.Rules.Find(writer.State).Key);
            }
        });

    [Fact]
    public void Report_mode_writes_what_the_stock_encoder_does() => Gen.Select(Anything, Anything, Generated.Value, Types).Check(3_000, sample =>
    {
        var (first, second, value, type) = sample;
        var page = new Page { Type = type, Options = new(PlaceRules.Default, StockEncoder: HtmlEncoder.Default) };
        var template = $"{first}§{second}§";

        Assert.Equal(template.Replace("§", HtmlEncoder.Default.Encode(value)), page.Render(template, value));
    });

    [Fact]
    public void AngleSharp_puts_a_value_where_the_tracker_expects() => Generated.Soup(10, Generated.MarkupPieces).Check(20_000, prefix =>
    {
        var place = Page.After(prefix + "mark");
        var state = place.State;
        var nodes = new HtmlParser().ParseDocument($"<body>{prefix}mark'\">'\">").Descendants().ToList();
        var holder = nodes.OfType<IText>().SingleOrDefault(text => text.Data.Contains("mark"))?.ParentElement;
        var attribute = nodes.OfType<IElement>().SelectMany(element => element.Attributes).FirstOrDefault(attribute => attribute.Value.Contains("mark"));
        var expected = (holder?.LocalName ?? (attribute is null ? null : attribute.Name + "=")) switch
        {
            // These are plain text, for which escaping as code is safe too.
            _ when holder?.Closest("script, style")?.NamespaceUri == NamespaceNames.MathMlUri => null,
            "script" or "onclick=" => "Script",
            "style" or "style=" => "Style",
            "href=" => "Url",
            null => null,
            _ => "Text",
        };

        if (expected is not null && place.Hole.Spot != Spot.Unknown)
        {
            Assert.Equal(expected, state.Content.Language.ToString());
            Assert.Equal(attribute is not null, state.Mode == Tracking.MarkupMode.Value);
        }
    });

    [Fact]
    public void Acornima_finds_a_string_where_the_tracker_does()
    {
        var valid = 0;
        Gen.Select(Generated.Soup(7, Generated.ScriptPieces), Gen.OneOf("'", "/'", "/'/+'", "`", "\""), Generated.Soup(2, ")", "}", "]", "`", "/", ";")).Check(30_000, sample =>
        {
            var prefix = sample.Item1 + sample.Item2;
            if (Generated.TryParseScript($"{prefix}mark{prefix[^1]}{sample.Item3}") is { } script && Page.After(prefix, "text/javascript").Hole is { State.Content.Script.IsUnsure: false } hole)
            {
                var expected = script.DescendantNodes().Select(node => node switch
                {
                    StringLiteral literal when literal.Raw.Contains("mark") => Spot.ScriptString,
                    TemplateElement element when element.Value.Raw.Contains("mark") => Spot.ScriptTemplate,
                    RegExpLiteral regex when regex.Raw.Contains("mark") => Spot.ScriptRegex,
                    Identifier name when name.Name.Contains("mark") => Spot.ScriptValue,
                    _ => default(Spot?),
                }).FirstOrDefault(spot => spot is not null);
                Assert.Equal(expected ?? Spot.ScriptComment, hole.Spot);
                valid++;
            }
        });
        Assert.InRange(valid, 1_000, int.MaxValue);
    }
}
