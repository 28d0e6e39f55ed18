using System.Text.Json.Nodes;

namespace FieldEncoding.AspNetCore.Tests;

public sealed class SchemaTests
{
    private static readonly JsonNode Schema = JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "appsettings.schema.json")))!;

    [Theory]
    [InlineData(typeof(FieldEncodingOptions), "properties", "FieldEncoding")]
    [InlineData(typeof(ChannelOptions), "definitions", "channels")]
    [InlineData(typeof(OverrideOptions), "definitions", "override")]
    [InlineData(typeof(SanitizerProfile), "definitions", "profile")]
    [InlineData(typeof(SanitizerList), "definitions", "allowList")]
    public void The_schema_has_each_key_and_no_other(Type options, string group, string name) => Assert.Equal(
        options.GetProperties().Select(property => property.Name).Order(), Schema[group]![name]!["properties"]!.AsObject().Select(key => key.Key).Order());

    [Fact]
    public void Each_codec_that_the_schema_offers_exists() =>
        Assert.All(Schema["definitions"]!["codec"]!["anyOf"]![0]!["enum"]!.AsArray(), name => Assert.Contains((string)name!, CodecRegistry.Default.Names));
}
