using System.ComponentModel.DataAnnotations;
using Fields.Mvc;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Fields.EntityFrameworkCore;

/// <summary>Runs MVC's validators, then the EF model's rules, on one property at a time. It never follows an association.</summary>
internal sealed class EntityValidator(ActionContext action, Phrases words)
{
    private readonly IServiceProvider _services = action.HttpContext.RequestServices;
    private readonly CompositeModelValidatorProvider _validators = new(
        action.HttpContext.RequestServices.GetRequiredService<IOptions<MvcOptions>>().Value.ModelValidatorProviders);

    private ModelStateDictionary State => action.ModelState;

    /// <summary>False when the value breaks a rule.</summary>
    public bool Validate(PropertyPlan property, object owner, object? value, string name)
    {
        var errors = State.ErrorCount;
        if (Association.Of(property.Persistent) is { IsCollection: false } association)
        {
            ValidateChoice(association, property, owner, name);
        }
        else if (property.Rules.PropertyValidationFilter?.ShouldValidateEntry(new(property.Rules, name, value), default) != false)
        {
            Validate(property.Rules, owner, value, name);
        }

        if (State.ErrorCount == errors && property.Shape != FieldShape.Association)
        {
            var problem = value is null && property.Persistent?.IsRequired == true ? Required(property)
                : property.Persistent?.Source is IProperty column ? ColumnRules.Check(column, value, words)
                : null;
            Report(name, problem);
        }

        return State.ErrorCount == errors;
    }

    public void Validate(ModelMetadata metadata, object? owner, object? value, string name)
    {
        var context = new ModelValidationContext(action, metadata, _services.GetRequiredService<IModelMetadataProvider>(), owner, value);
        var results = _services.GetRequiredService<ValidatorCache>().GetValidators(metadata, _validators).SelectMany(each => each.Validate(context));

        // MVC runs [Required] first. What other rules say of a blank, such as that it is not an allowed value, adds nothing.
        foreach (var same in (value is null ? results.Take(1) : results).GroupBy(result => result.Message))
        {
            State.AddSharedError(same.Select(result => ModelNames.CreatePropertyModelName(name, result.MemberName)), same.Key);
        }
    }

    // The navigation may be unloaded, so "required" is judged on the key, and the related row's own rules are not run.
    private void ValidateChoice(Association association, PropertyPlan property, object owner, string name)
    {
        var isBlank = State[name]?.RawValue is string[] posted
            ? posted.Length == 0
            : EntityRequest.For(action.HttpContext).DataOf(association).OwnKey(owner)?.All(Members.IsBlank) != false;
        if (isBlank)
        {
            Report(name, association.IsRequired ? Required(property) : null);
            return;
        }

        foreach (var key in association.OwnProperties.Where(association.Folds).Select(column => property.Owner!.Find(column.Name)).OfType<PropertyPlan>())
        {
            Validate(key.Rules, owner, key.GetValue(owner), name);
        }

        if (association.Navigation is not null && property.GetValue(owner) is { } related)
        {
            var results = new List<ValidationResult>();
            var context = new ValidationContext(owner, _services, null) { MemberName = property.Name, DisplayName = property.Label };
            var rules = association.Member.PropertyInfo!.GetCustomAttributes(inherit: true).OfType<ValidationAttribute>();
            Validator.TryValidateValue(related, context, results, rules);
            results.ForEach(result => Report(name, result.ErrorMessage));
        }
    }

    private string Required(PropertyPlan property) => words.Get("fields.entity.required", property.Label);

    private void Report(string name, string? problem)
    {
        if (problem is not null)
        {
            State.TryAddModelError(name, problem);
        }
    }
}
