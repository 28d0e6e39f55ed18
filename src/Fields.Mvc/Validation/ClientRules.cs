using System.Collections.Concurrent;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Net;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace Fields.Mvc;

/// <summary>A <c>data-val</c> attribute, and what opens it in markup.</summary>
internal sealed record ClientRule(string Name, string Value)
{
    // Rule names come from validator classes, so there are few, and an interned literal is one that the writer can cache.
    public string Opening { get; } = string.Intern($" {WebUtility.HtmlEncode(Name)}=\"");

    /// <summary>The whole attribute, for a rule that is kept and whose text needs no escaping anywhere.</summary>
    public string? Markup { get; private init; }

    public bool IsNumeric { get; } = Name is "data-val-number" or "data-val-range" or "data-val-range-min" or "data-val-range-max";

    public ClientRule Kept() => Value.All(c => char.IsLetterOrDigit(c) || c is ' ' or '.' or ',' or '-') ? this with { Markup = string.Intern($"{Opening}{Value}\"") } : this;
}

/// <summary>MVC's <c>data-val</c> attributes. Working them out is most of the cost of a stock input, so those that cannot vary are kept.</summary>
internal sealed class ClientRules(ValidationHtmlAttributeProvider provider, IModelMetadataProvider metadata)
{
    private const int MaxEntries = 16_384;

    private readonly ConcurrentDictionary<Key, ClientRule[]> _kept = new();

    public ClientRule[] For(FieldModel field)
    {
        var plan = field.Plan;
        if (!field.ViewContext.ClientValidationEnabled || plan.IsComposite || field.IsLoose)
        {
            return [];
        }

        var key = new Key(plan, CultureInfo.CurrentCulture.Name, CultureInfo.CurrentUICulture.Name);
        if (_kept.TryGetValue(key, out var rules))
        {
            return rules;
        }

        var attributes = StockAttributes(field);

        // MVC calls every value type required, a checkbox too. Other attributes, such as maxlength, are the widget's to write.
        var label = plan.DisplayName ?? (plan.Owner is null ? field.Words.Get("fields.value", "Value") : plan.NaturalName);
        rules =
        [
            .. attributes
                .Where(pair => pair.Key.StartsWith("data-", StringComparison.Ordinal) && (plan.Constraints.Required || pair.Key != "data-val-required"))
                .Select(pair => new ClientRule(pair.Key, pair.Key.Count(character => character == '-') == 2 ? Labels.Relabel(pair.Value, plan, label) : pair.Value)),
        ];
        rules = rules is [{ Name: "data-val" }] ? [] : [.. rules, .. rules.SelectMany(rule => NativeMessages(rule, plan))];

        // [Remote], and any validator of the app's own, may look at the request.
        if (plan.Rules.ValidatorMetadata.All(validator => validator.GetType().Assembly == typeof(RequiredAttribute).Assembly))
        {
            if (_kept.Count >= MaxEntries)
            {
                _kept.Clear();
            }

            _kept[key] = rules = [.. rules.Select(rule => rule.Kept())];
        }

        return rules;
    }

    // jQuery Validation makes rules of the min, max and minlength attributes too, and would give those its own English messages.
    private static ClientRule[] NativeMessages(ClientRule rule, PropertyPlan plan) => rule.Name switch
    {
        "data-val-range" => [new("data-msg-min", rule.Value), new("data-msg-max", rule.Value)],
        "data-val-length" when plan.Constraints.MinSize > 0 => [new("data-msg-minlength", rule.Value)],
        _ => [],
    };

    private Dictionary<string, string> StockAttributes(FieldModel field)
    {
        Dictionary<string, string> Read()
        {
            var attributes = new Dictionary<string, string>();
            provider.AddValidationAttributes(field.ViewContext, new(metadata, field.Plan.Metadata, field.Value), attributes);
            return attributes;
        }

        var culture = CultureInfo.CurrentCulture;
        try
        {
            return Read();
        }
        catch (ArgumentOutOfRangeException)
        {
            // The message of a [Range] names a date that the culture's calendar does not reach.
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            return Read();
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    private readonly record struct Key(PropertyPlan Plan, string Culture, string Language)
    {
        // Two letters spread an app's languages well enough.
        public override int GetHashCode() => Plan.GetHashCode() + (Language is [var first, var second, ..] ? (first << 8) | second : 0);
    }
}
