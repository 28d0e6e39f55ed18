using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;

namespace Fields.Mvc;

/// <summary>Runs after MVC's client validators, and translates the standard messages that they left in <c>data-val</c> attributes.</summary>
internal sealed class ClientMessages(StandardMessages messages) : IClientModelValidatorProvider, IClientModelValidator
{
    // MVC calls every value type required, with no attribute.
    private static readonly RequiredAttribute Implicit = new();

    public void CreateValidators(ClientValidatorProviderContext context) => context.Results.Add(new() { Validator = this, IsReusable = true });

    public void AddValidation(ClientModelValidationContext context)
    {
        if (!messages.HasAny)
        {
            return;
        }

        var rules = context.ModelMetadata.ValidatorMetadata.OfType<ValidationAttribute>().Append(Implicit);
        foreach (var (name, text) in context.Attributes.Where(pair => pair.Key.StartsWith("data-val-", StringComparison.Ordinal)).ToList())
        {
            context.Attributes[name] = rules.Aggregate(text, (message, rule) => messages.Translate(message, rule, context.ModelMetadata));
        }
    }
}
