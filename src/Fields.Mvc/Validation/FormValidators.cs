using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.Mvc;

/// <summary>Runs after MVC's providers. It translates the attributes' messages, and lets a chosen foreign key stand for its navigation.</summary>
internal sealed class FormValidators(StandardMessages messages) : IMetadataBasedModelValidatorProvider
{
    // It adds none, so MVC can still skip the types that have none.
    public bool HasValidators(Type modelType, IList<object> validatorMetadata) => false;

    public void CreateValidators(ModelValidatorProviderContext context)
    {
        foreach (var item in context.Results)
        {
            if (item is { Validator: { } validator and not Validator, ValidatorMetadata: ValidationAttribute attribute })
            {
                item.Validator = new Validator(validator, attribute, messages);
            }
        }
    }

    private sealed class Validator(IModelValidator stock, ValidationAttribute attribute, StandardMessages messages) : IModelValidator
    {
        public IEnumerable<ModelValidationResult> Validate(ModelValidationContext context) =>
            attribute is RequiredAttribute && IsChosenByKey(context)
                ? []
                : stock.Validate(context).Select(result => new ModelValidationResult(
                    result.MemberName, messages.Translate(result.Message, attribute, context.ModelMetadata)));

        // The form posts the key, and the row itself is loaded only later, if at all.
        private static bool IsChosenByKey(ModelValidationContext context) =>
            context is { Model: null, Container: { } owner, ModelMetadata: { IsComplexType: true, PropertyName: { } name } }
            && context.ActionContext.HttpContext is { } http && PostedForm.Of(http) is not null
            && http.RequestServices.GetRequiredService<TypePlans>().For(owner.GetType()).Find(name) is { ForeignKeys: [_, ..] keys } navigation
            && navigation.InputName != navigation.Name && keys.All(key => key.PropertyGetter!(owner) is not (null or ""));
    }
}
