using System.Collections;
using Fields.Mvc;

namespace Fields.EntityFrameworkCore;

/// <summary>Writes one column's values: numbers and dates so that a spreadsheet can calculate with them, and the rest as the list prints it.</summary>
internal sealed class CellWriter(EntityRequest request, PropertyPlan property)
{
    private const int MaxKnown = 1000;

    private readonly Dictionary<object, string> _known = [];
    private readonly decimal _zero = new(0, 0, 0, false, (byte)Math.Clamp(property.Constraints.Scale ?? 0, 0, 28));

    public void Write(CsvWriter csv, object? value)
    {
        switch (value)
        {
            case null:
                csv.WriteText("");
                break;
            case string text:
                csv.WriteText(text);
                break;
            case decimal number:
                // SQLite gives back 7.0 for 7.00.
                csv.WriteFigure(number + _zero);
                break;
            case int or long or short or byte or sbyte or ushort or uint or ulong:
            case double real when double.IsFinite(real):
            case float single when float.IsFinite(single):
                csv.WriteFigure((ISpanFormattable)value);
                break;
            case DateOnly:
                csv.WriteFigure((ISpanFormattable)value, "O");
                break;
            case DateTime time:
                csv.WriteDateAndTime(time);
                break;
            case DateTimeOffset:
                csv.WriteFigure((ISpanFormattable)value, "yyyy-MM-dd HH:mm:sszzz");
                break;
            case TimeOnly:
                csv.WriteFigure((ISpanFormattable)value, "HH:mm:ss");
                break;
            case bool or Enum when _known.Count < MaxKnown:
                csv.WriteText(_known.TryGetValue(value, out var known) ? known : _known[value] = property.TextOf(value));
                break;
            default:
                csv.WriteText(TextOf(property, value, depth: 0));
                break;
        }
    }

    private string TextOf(PropertyPlan plan, object? value, int depth) => value is null || value is byte[] || depth > 4 ? "" : plan.Shape switch
    {
        FieldShape.Simple => plan.TextOf(value),
        FieldShape.Embedded => Join(", ", plan.MembersOf(value).DisplayProperties
            .Where(member => !request.Properties.IsUndisplayed(member)).Select(member => TextOf(member, member.GetValue(value), depth + 1))),
        FieldShape.List => Join("; ", ((IEnumerable)value).Cast<object?>().Select(item => TextOf(plan.Element, item, depth + 1))),
        FieldShape.Dictionary when value is IDictionary map =>
            Join("; ", map.Keys.Cast<object>().Select(key => $"{key}: {TextOf(plan.Element, map[key], depth + 1)}")),
        _ => "",
    };

    private static string Join(string separator, IEnumerable<string> parts) => string.Join(separator, parts.Where(part => part.Length > 0));
}
