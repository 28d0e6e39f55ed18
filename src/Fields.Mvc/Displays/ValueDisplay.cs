using Microsoft.AspNetCore.Html;

namespace Fields.Mvc;

/// <summary>Shows one value: as text, or as a link where it is an address.</summary>
internal static class ValueDisplay
{
    public static void Write(FieldModel field, FieldWriter html) =>
        Write(field.Node.Value, field.Plan, field.Context.Services, FormatOf(field.Settings), field.IsInLink, html);

    /// <summary>The tag's <c>widget-format</c> as a composite format.</summary>
    public static string? FormatOf(TagSettings settings) =>
        settings.WidgetExtra["format"] is { } format ? (format.Contains("{0", StringComparison.Ordinal) ? format : $"{{0:{format}}}") : null;

    public static void Write(object? value, PropertyPlan plan, FieldServices services, string? format, bool isInLink, FieldWriter html)
    {
        var constraints = plan.Constraints;
        if (value is not (null or string) && value is IHtmlContent content && !constraints.Password)
        {
            html.Content(content);
            return;
        }

        var text = ValueText.Of(value, plan, format);
        if ((constraints.Email || constraints.Url) && !isInLink && !constraints.Password && AddressOf(InvariantText.Of(value), constraints) is { } address)
        {
            html.Between("<a href=\"", address, "\">");
            html.Value(text);
            html.Literal("</a>");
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
    }

    // Any other scheme stays text, and nothing in an email address can add a header to the message.
    private static string? AddressOf(string? text, FieldConstraints constraints) =>
        constraints.Email
            ? (text?.Split('@') is [{ Length: > 0 } user, { Length: > 0 } host] ? $"mailto:{Uri.EscapeDataString(user)}@{Uri.EscapeDataString(host)}" : null)
            : (Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https" ? text : null);
}
