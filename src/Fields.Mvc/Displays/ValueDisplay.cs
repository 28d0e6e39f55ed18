using Microsoft.AspNetCore.Html;

namespace Fields.Mvc;

/// <summary>Shows one value: as text, or as a link where it is an address.</summary>
internal static class ValueDisplay
{
    // Browsers and servers refuse much longer addresses.
    private const int MaxAddress = 2048;

    public static void Write(FieldModel field, FieldWriter html) => Write(
        field.Node.Value is decimal number ? ValueText.Padded(number, field.Settings.Scales?.GetValueOrDefault(field.Property)) : field.Node.Value,
        field.Plan,
        FormatOf(field.Settings),
        field.IsInLink,
        field.DisplayStyle == DisplayRenderer.TableStyle ? field.Classes : null,
        html);

    /// <summary>The tag's <c>widget-format</c> as a composite format.</summary>
    public static string? FormatOf(TagSettings settings) =>
        settings.WidgetExtra["format"] is { } format ? (format.Contains("{0", StringComparison.Ordinal) ? format : $"{{0:{format}}}") : null;

    /// <summary>Writes a value. <paramref name="cell"/> is the theme where the value is in a table's cell, and otherwise null.</summary>
    public static void Write(object? value, PropertyPlan plan, string? format, bool isInLink, FieldTheme? cell, FieldWriter html)
    {
        var constraints = plan.Constraints;
        if (value is not (null or string) && value is IHtmlContent content && !constraints.Password)
        {
            html.Content(content);
            return;
        }

        var address = (constraints.Email || constraints.Url) && !isInLink && !constraints.Password ? AddressOf(InvariantText.Of(value), constraints) : null;
        var isIsolated = cell is not null && value is string { Length: > 0 } && TextDirection.IsRightToLeft;
        html.Literal(isIsolated ? "<bdi>" : "");
        WriteText(ValueText.Of(value, plan, format), address, cell, html);
        html.Literal(isIsolated ? "</bdi>" : "");
    }

    public static void WriteText(string text, string? address, FieldTheme? cell, FieldWriter html)
    {
        var isLong = cell is not null && text.Length > CellText.Short;
        text = cell is null ? text : CellText.Shorten(text);
        if (isLong)
        {
            html.Open("<span", cell!.LongText);
            html.Literal(">");
        }

        if (address is { Length: <= MaxAddress })
        {
            html.Write($"<a href=\"{address}\">{text}</a>");
        }
        else if (text.Contains('\n'))
        {
            foreach (var (position, line) in text.Split('\n').Index())
            {
                html.Literal(position == 0 ? "" : "<br>");
                html.Value(line.TrimEnd('\r'));
            }
        }
        else
        {
            html.Value(text);
        }

        if (isLong)
        {
            html.Literal("</span>");
        }
    }

    // Any other scheme stays text, and nothing in an email address can add a header to the message.
    private static string? AddressOf(string? text, FieldConstraints constraints) =>
        constraints.Email
            ? (text?.Split('@') is [{ Length: > 0 } user, { Length: > 0 } host] ? $"mailto:{Uri.EscapeDataString(user)}@{Uri.EscapeDataString(host)}" : null)
            : (Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https" ? text : null);
}
