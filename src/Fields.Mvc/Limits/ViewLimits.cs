using System.Buffers;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace Fields.Mvc;

/// <summary>Finds the limits that a control has and its property lacks: those from a tag's attributes, a template or an app's widget.</summary>
internal static partial class ViewLimits
{
    private static readonly SearchValues<string> Signs = SearchValues.Create(
        [" min=", " max=", " minlength=", " maxlength=", " step=", " pattern=", "type=\"email", "type=\"url"], StringComparison.Ordinal);

    /// <summary>Whether a built-in control can have any.</summary>
    public static bool ArePossible(FieldModel field) =>
        field.Settings.WidgetExtra.Html.Length > 0 || field.Settings.Required == true || field.Plan.HasUncheckedAddress;

    public static IEnumerable<Limit> OfBuiltIn(FieldModel field)
    {
        var extra = field.Settings.WidgetExtra;
        var input = field.Input;
        var type = field.BuiltIn switch
        {
            InputWidget => extra["type"] ?? input.Type,
            TextAreaWidget => "textarea",
            CheckboxWidget => "checkbox",
            ChoiceWidget or FileWidget => "other",
            _ => null,
        };
        var isRequired = field.Settings.Required == true || extra["required"] is not null;
        var ownMin = field.BuiltIn is TimeWidget ? TimeWidget.LimitOf(field.Constraints.Min, input) : InvariantText.Of(field.Constraints.Min);
        return type is null ? [] : Of(field, type, isRequired, name => name == "value" ? input.Text : extra[name], ownMin);
    }

    /// <summary>Reads them from the markup that was written for a field.</summary>
    public static IEnumerable<Limit> In(ReadOnlySpan<char> markup, FieldModel field)
    {
        if (!markup.ContainsAny(Signs) && (field.Constraints.Required || !markup.Contains(" required", StringComparison.Ordinal)))
        {
            return [];
        }

        foreach (Match tag in ControlTag().Matches(markup.ToString()))
        {
            var attributes = tag.Groups["name"].Captures.Zip(tag.Groups["value"].Captures)
                .DistinctBy(pair => pair.First.Value, StringComparer.OrdinalIgnoreCase)
                .ToDictionary(pair => pair.First.Value, pair => WebUtility.HtmlDecode(pair.Second.Value), StringComparer.OrdinalIgnoreCase);
            var type = attributes.GetValueOrDefault("type")?.ToLowerInvariant() ?? (tag.Groups["tag"].Value == "input" ? "text" : tag.Groups["tag"].Value);
            if (attributes.GetValueOrDefault("name") == field.Name && type != "hidden")
            {
                return Of(field, type, attributes.ContainsKey("required"), attributes.GetValueOrDefault, ownMin: null);
            }
        }

        return [];
    }

    // ownMin is the minimum that a built-in control takes from the model. Its steps count from there.
    private static IEnumerable<Limit> Of(FieldModel field, string type, bool isRequired, Func<string, string?> attribute, string? ownMin)
    {
        // A browser checks no locked control. A dictionary's binder checks its keys.
        if (field.IsLocked || field.Plan.Shape != FieldShape.Simple || field.Plan == field.Node.Parent?.Plan.KeyOrNull)
        {
            yield break;
        }

        var rules = field.Constraints;
        if (isRequired && !rules.Required)
        {
            yield return new(Limit.Required, type == "checkbox" && field.Plan.ValueType == typeof(bool) ? "ticked" : "");
        }

        var isList = type == Limit.Email && attribute("multiple") is not null;
        if (type == Limit.Email ? !field.Plan.Has<EmailAddressAttribute>() : type == Limit.Url && !field.Plan.Has<UrlAttribute>())
        {
            yield return new(isList ? Limit.EachEmail : type);
        }

        var (min, max) = (attribute(Limit.Min), attribute(Limit.Max));
        var isOvernight = type == "time" && ClockOf(min) > ClockOf(max);
        if (isOvernight)
        {
            yield return new(Limit.Overnight, $"{min} {max}");
        }

        (string Kind, object? Known)[] kinds = type switch
        {
            _ when isOvernight => [],
            "number" or "range" or "date" or "time" or "datetime-local" or "month" or "week" => [(Limit.Min, rules.Min), (Limit.Max, rules.Max)],
            "textarea" => [(Limit.MinLength, rules.MinSize), (Limit.MaxLength, rules.MaxSize)],
            "text" or "search" or "email" or "url" or "tel" or "password" =>
                [(Limit.MinLength, rules.MinSize), (Limit.MaxLength, rules.MaxSize), (Limit.Pattern, rules.Pattern)],
            _ => [],
        };
        foreach (var (kind, known) in kinds)
        {
            if (attribute(kind) is { Length: > 0 } argument && argument != InvariantText.Of(known) && (kind == Limit.Pattern || !argument.Contains('|')))
            {
                yield return kind != Limit.Pattern ? new(kind, argument)
                    : ControlPattern.CanRun(argument) ? new(isList ? Limit.EachPattern : kind, argument)
                    : new(Limit.BrowserPattern);
            }
        }

        if (ControlStep.OriginOf(type) is { } origin && attribute(Limit.Step) is { Length: > 0 } step and not "any")
        {
            string?[] starts = [min, ownMin, attribute("value"), origin];
            yield return new(Limit.Step, $"{step} {Array.Find(starts, start => !string.IsNullOrEmpty(start))}");
        }
    }

    private static TimeOnly? ClockOf(string? text) =>
        TimeOnly.TryParseExact(text, ["HH:mm", "HH:mm:ss.FFF"], CultureInfo.InvariantCulture, DateTimeStyles.None, out var time) ? time : null;

    [GeneratedRegex("""<(?<tag>input|textarea|select)(?>\s+(?<name>[^\s=>/]+)(="(?<value>[^"]*)"|='(?<value>[^']*)'|=(?<value>[^\s>]*)|(?<value>)))*""",
        RegexOptions.ExplicitCapture)]
    private static partial Regex ControlTag();
}
