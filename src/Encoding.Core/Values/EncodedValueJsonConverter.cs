using System.Text.Json;
using System.Text.Json.Serialization;

namespace FieldEncoding;

/// <summary>Writes an encoded value as its text. One that is read back has no codec: JSON cannot vouch for it.</summary>
internal sealed class EncodedValueJsonConverter : JsonConverter<EncodedValue>
{
    public override EncodedValue Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        new(reader.GetString() ?? "", EncodingHistory.None);

    public override void Write(Utf8JsonWriter writer, EncodedValue value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString());
}
