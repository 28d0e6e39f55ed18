using System.Text.Json;
using CsCheck;
using FieldEncoding.Tests.Places;

namespace FieldEncoding.AspNetCore.Tests;

public sealed class ReplayTests
{
    private static readonly Gen<string> Places = Gen.OneOf(
        "", "<p title='", "<p title=", "<p ", "<a href='", "<a href='/", "<a href='?q=", "<a onclick='f(", "<a onclick=\"f('", "<p style='", "<p v-if='", "<textarea>",
        "<script>", "<script>a = ", "<script>a = '", "<script>a = `<b>", "<script>/", "<script type=application/json>", "<script type=text/html>", "<style>a{b:",
        "<style>a{b:'", "<iframe srcdoc='", "<!--", "<svg><script>");

    private static readonly Gen<string> Markup = Generated.Soup(
        2, "a", " ", "\n", "/", "'", "\"", ",", "(", ")", "[", "]", ";", ":", "=", "+", "-", "?", "\\", "&", "<b>", "</b>", ">", "return", "<script>", "</script>", "<a href='");

    private static readonly Gen<string> Values = Gen.OneOf(
        Generated.Value, Generated.Value, Gen.OneOf("int", "negative", "decimal", "bool", "null", "date", "object", "html", "encoded"));

    [Theory]
    [InlineData("ScriptStrings=Guarded")]
    [InlineData("ScriptStrings=Intact")]
    [InlineData("Pages:/Views/Rendering/_Part:ScriptStrings=Html")]
    [InlineData("Mode=Report")]
    public async Task A_fragment_written_for_one_place_and_replayed_at_another_equals_one_written_there(string setting)
    {
        List<string[]> cases = [];
        var first = Gen.OneOf("", "", "<p title='", "<a href='", "<a href='?q=", "<script>a = ", "<script>a = '", "<style>a{b:", "<textarea>");
        Gen.Select(Places, Markup.Array[3], Markup, first, Values, Values).Check(2_500, sample =>
            cases.Add([sample.Item1, string.Join('§', sample.Item2), sample.Item3, sample.Item4, sample.Item5, sample.Item6]));

        await using var site = await Site.StartAsync(setting);
        foreach (var texts in cases)
        {
            var model = JsonSerializer.Serialize(texts);
            var replayed = await site.RenderAsync("Rendering/Replayed", model);
            texts[3] = "here";
            var direct = await site.RenderAsync("Rendering/Replayed", JsonSerializer.Serialize(texts));

            Assert.True(direct == replayed[replayed.IndexOf("<!--cut-->", StringComparison.Ordinal)..], $"{model}\n{direct}\n{replayed}");
        }
    }
}
