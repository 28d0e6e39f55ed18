using System.Collections;
using System.Text.Json;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace Fields.EntityFrameworkCore;

/// <summary>Values as the history keeps them: in no language, so that each reader gets their own.</summary>
internal static class HistoryText
{
    /// <summary>Stands for a value of which only the change is recorded.</summary>
    public const string Withheld = "…";

    /// <summary>What no page would show is not recorded, except that a password has been set.</summary>
    public static bool IsRecorded(PropertyPlan property) =>
        !property.IsBookkeeping && (property.IsDisplayed || property is { Constraints.Password: true, Role: FormRole.Shown });

    public static string? Write(PropertyPlan property, IProperty column, object? value) => value switch
    {
        null => null,
        _ when property.Constraints.Password => Withheld,
        byte[] => property.TextOf(value),

        // A converter may be what encrypts the column, so the history keeps what the column does.
        _ when ConverterOf(column) is { } converter => JsonSerializer.Serialize(converter.ConvertToProvider(value), converter.ProviderClrType),
        _ when property.Shape == FieldShape.Simple => KeyText.ToInput([column], [value]),
        _ => Readable(property, value),
    };

    /// <summary>Null for a value that can no longer be read.</summary>
    public static string? Read(PropertyPlan property, string text)
    {
        if (property.Constraints.Password || property.Persistent?.Source is not IProperty column || property.Type == typeof(byte[]))
        {
            return property.Constraints.Password ? property.TextOf(text) : text;
        }

        try
        {
            return ConverterOf(column) is { } converter ? Readable(property, converter.ConvertFromProvider(JsonSerializer.Deserialize(text, converter.ProviderClrType)))
                : property.Shape == FieldShape.Simple && KeyText.FromInput([column], text) is [var value] ? property.TextOf(value)
                : text;
        }
        catch (Exception exception) when (Refusals.Covers(exception))
        {
            return null;
        }
    }

    private static ValueConverter? ConverterOf(IProperty column) =>
        column.GetValueConverter() is { } converter && (converter.ProviderClrType == typeof(string) || converter.ProviderClrType == typeof(byte[]))
            ? converter
            : null;

    // An object's own text may hold a property that is hidden.
    private static string Readable(PropertyPlan property, object? value) => (property.Shape, value) switch
    {
        (FieldShape.Dictionary, IDictionary map) => string.Join(", ", map.Keys.Cast<object>().Select(key => $"{key}: {Readable(property.Element, map[key])}")),
        (FieldShape.List, IEnumerable items) => string.Join(", ", items.Cast<object?>().Select(item => Readable(property.Element, item))),
        (FieldShape.Simple, _) => property.TextOf(value),
        _ => Withheld,
    };
}
