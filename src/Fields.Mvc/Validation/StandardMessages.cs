using System.ComponentModel.DataAnnotations;
using System.Globalization;
using FieldEncoding;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;

namespace Fields.Mvc;

/// <summary>
/// Translates the messages of .NET's validation attributes and of model binding. One is known by being exactly the framework's English,
/// so a message that the app has worded or localized, by whatever means, is left alone.
/// </summary>
internal sealed class StandardMessages(Lazy<FieldWords> words)
{
    private static readonly Phrase RequiredPhrase = new("fields.validation.required", "The {0} field is required.");
    private static readonly Phrase InvalidPhrase = new("fields.binding.invalid", "The value '{0}' is invalid.");

    public bool HasAny => words.Value.HasAny;

    public static string Required(FieldWords words, string name) => words.Get(RequiredPhrase.Key, RequiredPhrase.English, name);

    public static string Invalid(FieldWords words, string value) => words.Get(InvalidPhrase.Key, InvalidPhrase.English, value);

    /// <summary>The translation of a message, if it is the standard one of the attribute. Otherwise the message.</summary>
    public string Translate(string message, object? attribute, ModelMetadata property)
    {
        var name = property.GetDisplayName();
        string Of(string key, string english, params object?[] rest) => Translate(message, new(key, english), [name, .. rest]);

        return attribute switch
        {
            RequiredAttribute => Translate(message, RequiredPhrase, name),
            StringLengthAttribute { MinimumLength: 0 } rule =>
                Of("fields.validation.stringLength", "The field {0} must be a string with a maximum length of {1}.", rule.MaximumLength),
            StringLengthAttribute rule => Of(
                "fields.validation.stringLengthBetween", "The field {0} must be a string with a minimum length of {2} and a maximum length of {1}.",
                rule.MaximumLength, rule.MinimumLength),
            MinLengthAttribute rule =>
                Of("fields.validation.minLength", "The field {0} must be a string or array type with a minimum length of '{1}'.", rule.Length),
            MaxLengthAttribute rule =>
                Of("fields.validation.maxLength", "The field {0} must be a string or array type with a maximum length of '{1}'.", rule.Length),
            LengthAttribute rule => Of(
                "fields.validation.length", "The field {0} must be a string or collection type with a minimum length of '{1}' and maximum length of '{2}'.",
                rule.MinimumLength, rule.MaximumLength),
            RangeAttribute rule => Translate(message, RangePhrase(rule), name, rule.Minimum, rule.Maximum),
            RegularExpressionAttribute rule => Of("fields.validation.pattern", "The field {0} must match the regular expression '{1}'.", rule.Pattern),
            CompareAttribute rule => Of("fields.validation.compare", "'{0}' and '{1}' do not match.", OtherName(rule, property)),
            EmailAddressAttribute => Of("fields.validation.email", "The {0} field is not a valid e-mail address."),
            PhoneAttribute => Of("fields.validation.phone", "The {0} field is not a valid phone number."),
            UrlAttribute => Of("fields.validation.url", "The {0} field is not a valid fully-qualified http, https, or ftp URL."),
            CreditCardAttribute => Of("fields.validation.creditCard", "The {0} field is not a valid credit card number."),
            FileExtensionsAttribute rule => Of(
                "fields.validation.fileExtensions", "The {0} field only accepts files with the following extensions: {1}",
                string.Join(", ", rule.Extensions.Replace(" ", "").Replace(".", "").ToLowerInvariant().Split(',').Select(each => "." + each))),
            AllowedValuesAttribute => Of("fields.validation.allowed", "The {0} field does not equal any of the values specified in AllowedValuesAttribute."),
            DeniedValuesAttribute => Of("fields.validation.denied", "The {0} field equals one of the values specified in DeniedValuesAttribute."),
            Base64StringAttribute => Of("fields.validation.base64", "The {0} field is not a valid Base64 encoding."),
            RichTextAttribute => Of("fields.validation.richText", "The {0} field is too long, or has too many tags that are not closed."),
            _ => Of("fields.validation.invalid", "The field {0} is invalid."),
        };
    }

    public void Translate(DefaultModelBindingMessageProvider messages)
    {
        Func<string> None(Func<string> stock, Phrase phrase) => () => Translate(stock(), phrase);
        Func<string, string> One(Func<string, string> stock, Phrase phrase) => text => Translate(stock(text), phrase, text);

        var attempted = messages.AttemptedValueIsInvalidAccessor;
        messages.SetAttemptedValueIsInvalidAccessor((value, name) =>
            Translate(attempted(value, name), new("fields.binding.notValidFor", "The value '{0}' is not valid for {1}."), value, name));
        messages.SetNonPropertyAttemptedValueIsInvalidAccessor(
            One(messages.NonPropertyAttemptedValueIsInvalidAccessor, new("fields.binding.notValid", "The value '{0}' is not valid.")));
        messages.SetValueIsInvalidAccessor(One(messages.ValueIsInvalidAccessor, InvalidPhrase));
        messages.SetValueMustNotBeNullAccessor(One(messages.ValueMustNotBeNullAccessor, InvalidPhrase));
        messages.SetUnknownValueIsInvalidAccessor(
            One(messages.UnknownValueIsInvalidAccessor, new("fields.binding.unknownFor", "The supplied value is invalid for {0}.")));
        messages.SetNonPropertyUnknownValueIsInvalidAccessor(
            None(messages.NonPropertyUnknownValueIsInvalidAccessor, new("fields.binding.unknown", "The supplied value is invalid.")));
        messages.SetValueMustBeANumberAccessor(
            One(messages.ValueMustBeANumberAccessor, new("fields.binding.numberFor", "The field {0} must be a number.")));
        messages.SetNonPropertyValueMustBeANumberAccessor(
            None(messages.NonPropertyValueMustBeANumberAccessor, new("fields.binding.number", "The field must be a number.")));
        messages.SetMissingBindRequiredValueAccessor(One(
            messages.MissingBindRequiredValueAccessor, new("fields.binding.notProvided", "A value for the '{0}' parameter or property was not provided.")));
        messages.SetMissingKeyOrValueAccessor(None(messages.MissingKeyOrValueAccessor, new("fields.binding.missing", "A value is required.")));
    }

    private static Phrase RangePhrase(RangeAttribute rule) => (rule.MinimumIsExclusive, rule.MaximumIsExclusive) switch
    {
        (false, false) => new("fields.validation.range", "The field {0} must be between {1} and {2}."),
        (true, false) => new("fields.validation.rangeAbove", "The field {0} must be between {1} exclusive and {2}."),
        (false, true) => new("fields.validation.rangeBelow", "The field {0} must be between {1} and {2} exclusive."),
        (true, true) => new("fields.validation.rangeInside", "The field {0} must be between {1} exclusive and {2} exclusive."),
    };

    private static string OtherName(CompareAttribute rule, ModelMetadata property) =>
        property.ContainerType is { } type && property.GetMetadataForType(type).Properties[rule.OtherProperty] is { } other
            ? other.GetDisplayName()
            : rule.OtherProperty;

    private string Translate(string message, Phrase phrase, params object?[] arguments) =>
        words.Value.Find(phrase.Key) is { } translation && message == string.Format(CultureInfo.CurrentCulture, phrase.English, arguments)
            ? string.Format(CultureInfo.CurrentCulture, translation, arguments)
            : message;

    private readonly record struct Phrase(string Key, string English);
}
