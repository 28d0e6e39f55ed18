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

    public bool IsNumeric { get; } = Name is "data-val-number" or "data-val-range" or "data-val-range-min" or "data-val-range-max";
}

/// <summary>MVC's <c>data-val</c> attributes. Working them out is most of the cost of a stock input, so those that cannot vary are kept.</summary>
internal sealed class ClientRules(ValidationHtmlAttributeProvider provider, IModelMetadataProvider metadata)
{
    private const int MaxEntries = 16_384;

    private readonly ConcurrentDictionary<(PropertyPlan, string, string), ClientRule[]> _kept = new();

    public ClientRule[] For(FieldModel field)
    {
        var plan = field.Plan;
        if (!field.ViewContext.ClientValidationEnabled || plan.IsComposite || field.IsLoose)
        {
            return [];
        }

        var key = (plan, CultureInfo.CurrentCulture.Name, CultureInfo.CurrentUICulture.Name);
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
        rules = rules is [{ Name: "data-val" }] ? [] : [.. rules, .. rules.SelectMany(NativeMessages)];

        // [Remote], and any validator of the app's own, may look at the request.
        if (plan.Rules.ValidatorMetadata.All(validator => validator.GetType().Assembly == typeof(RequiredAttribute).Assembly))
        {
            if (_kept.Count >= MaxEntries)
            {
                _kept.Clear();
            }

            _kept[key] = rules;
        }

        return rules;
    }

    // jQuery Validation makes rules of the min, max and minlength attributes too, and would give those its own English messages.
    private static ClientRule[] NativeMessages(ClientRule rule) => rule.Name switch
    {
        "data-val-range" => [new("data-msg-min", rule.Value), new("data-msg-max", rule.Value)],
        "data-val-length" => [new("data-msg-minlength", rule.Value)],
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
}
