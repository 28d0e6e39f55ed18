using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.Mvc;

/// <summary>Looks at a single value just after it is bound, for the mistakes that MVC lets through or words badly.</summary>
internal sealed class ValueCheck(MvcOptions options, bool readsNumbers)
{
    /// <summary>The plan of the property that is being bound, if it is one.</summary>
    public static PropertyPlan? PlanOf(ModelBindingContext context) =>
        context.ModelMetadata is { ContainerType: { } container, PropertyName: { } name }
            ? context.HttpContext.RequestServices.GetRequiredService<TypePlans>().For(container).Find(name)
            : null;

    public static string BlankRow(FieldWords words) => words.Get("fields.valueMissing", "Enter a value, or remove the row.");

    public void Run(ModelBindingContext context)
    {
        var (name, metadata) = (context.ModelName, context.ModelMetadata);
        var entry = context.ModelState[name];
        if (readsNumbers && context.Result.Model is not null && context.ValueProvider.GetValue(name) is { FirstValue: { } text } sent
            && !DigitGroups.AreRight(text, sent.Culture.NumberFormat))
        {
            context.Result = ModelBindingResult.Failed();
            context.ModelState.TryAddModelError(name, new FormatException(), metadata);
        }
        else if (PostedForm.Of(context.HttpContext) is not { } form)
        {
            return;
        }
        else if (entry is { Errors: [var error], AttemptedValue: { } typed })
        {
            // An app that has its own words for this keeps them.
            if (string.IsNullOrWhiteSpace(typed) && error.ErrorMessage == StandardMessages.Invalid(Words(context), typed))
            {
                entry.Errors[0] = new(Required(context));
            }
        }
        else if (entry is not { Errors.Count: > 0 } && (form.ContainsKey(name) || form.ContainsKey(LimitNotes.Key)) && Problem(context, form) is { } problem)
        {
            context.ModelState.TryAddModelError(name, problem);
        }
    }

    private static FieldWords Words(ModelBindingContext context) => context.HttpContext.RequestServices.GetRequiredService<FieldWords>();

    private string? Problem(ModelBindingContext context, IFormCollection form)
    {
        var (name, value) = (context.ModelName, context.Result.Model);
        var limits = context.HttpContext.RequestServices.GetRequiredService<LimitNotes>().Of(form, name).ToList();
        if (form.ContainsKey(name) && context.Result.IsModelSet && PlanOf(context) is { } plan)
        {
            limits.AddRange(Limit.Of(plan));
        }

        // An attribute that refuses the value has the app's words for it, and MVC runs none on a field that has an error.
        return limits.Find(limit => !limit.Allows(value)) is not { } broken || context.ModelMetadata.ValidatorMetadata.Any(rule => Refuses(rule, value)) ? null
            : broken.Kind == Limit.Required ? Required(context)
            : broken.Message(Words(context));
    }

    private static bool Refuses(object rule, object? value) =>
        rule is ValidationAttribute { RequiresValidationContext: false } attribute and not CustomValidationAttribute
        && attribute.GetType().Assembly == typeof(RequiredAttribute).Assembly && !attribute.IsValid(value);

    // The message of the property's own [Required], as the app has worded and localized it.
    private string Required(ModelBindingContext context)
    {
        var metadata = context.ModelMetadata;
        if (metadata.MetadataKind == ModelMetadataKind.Type || metadata.ContainerType?.Name == typeof(KeyValuePair<,>).Name)
        {
            return BlankRow(Words(context));
        }

        var validators = new ModelValidatorProviderContext(metadata, [.. metadata.ValidatorMetadata.OfType<RequiredAttribute>().Select(rule => new ValidatorItem(rule))]);
        new CompositeModelValidatorProvider(options.ModelValidatorProviders).CreateValidators(validators);
        var blank = new ModelValidationContext(
            context.ActionContext, metadata, context.HttpContext.RequestServices.GetRequiredService<IModelMetadataProvider>(), container: null, model: null);

        // A subclass may read the other properties of an object that is not there yet.
        var own = validators.Results.FirstOrDefault(item => item.ValidatorMetadata?.GetType() == typeof(RequiredAttribute))?.Validator;
        return own?.Validate(blank).FirstOrDefault()?.Message ?? StandardMessages.Required(Words(context), metadata.GetDisplayName());
    }
}
