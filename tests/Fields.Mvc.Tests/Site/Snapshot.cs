using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Fields.Mvc.Tests.Site;

/// <summary>Compares objects as JSON, which shows a decimal's scale, a time's kind and offset, and null apart from empty.</summary>
public static class Snapshot
{
    private static readonly JsonSerializerOptions Options = new()
    {
        WriteIndented = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new AsText<CultureInfo>(culture => culture.Name), new AsText<TimeZoneInfo>(zone => zone.Id), new AsText<BigInteger>(number => $"{number:X}") },
    };

    public static void AssertEqual(object? expected, object? actual) => Assert.Equal(Lines(expected), Lines(actual));

    private static string[] Lines(object? value) => JsonSerializer.Serialize(value, Options).Split('\n', StringSplitOptions.TrimEntries);

    private sealed class AsText<T>(Func<T, string> text) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteStringValue(text(value));
    }
}
