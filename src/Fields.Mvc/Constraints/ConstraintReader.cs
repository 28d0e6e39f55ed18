using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Globalization;

namespace Fields.Mvc;

internal static class ConstraintReader
{
    public static FieldConstraints Read(PropertyPlan property)
    {
        var annotations = property.Annotations;
        var range = annotations.OfType<RangeAttribute>().FirstOrDefault();
        var matches = annotations.OfType<RegularExpressionAttribute>().FirstOrDefault()?.Pattern;

        // Read by name, so that this package does not depend on Entity Framework.
        var precision = annotations.FirstOrDefault(annotation => annotation.GetType().FullName == "Microsoft.EntityFrameworkCore.PrecisionAttribute");
        int? Digits(string name) => precision?.GetType().GetProperty(name)?.GetValue(precision) as int?;
        bool Is(DataType type) => property.DataType == type.ToString() || annotations.OfType<DataTypeAttribute>().Any(attribute => attribute.DataType == type);
        var hint = property.Rules.TemplateHint ?? property.Metadata.TemplateHint;

        return new()
        {
            Required = IsRequired(property),
            Editable = Visibility.IsWritable(property)
                && !(property.Metadata.IsReadOnly && property.Metadata.PropertySetter is not null)
                && !annotations.Any(annotation => annotation is EditableAttribute { AllowEdit: false }),
            Email = Is(DataType.EmailAddress),
            Url = Is(DataType.Url) || Is(DataType.ImageUrl) || property.ValueType == typeof(Uri),
            Password = Is(DataType.Password) || "password".Equals(hint, StringComparison.OrdinalIgnoreCase)
                || annotations.Any(annotation => annotation is PasswordPropertyTextAttribute { Password: true })
                || property.Collection is { Constraints.Password: true },
            CreditCard = Is(DataType.CreditCard),
            Phone = Is(DataType.PhoneNumber),
            MinSize = annotations.Select(MinSizeOf).Where(size => size > 0).Max(),
            MaxSize = annotations.Select(MaxSizeOf).Where(size => size >= 0).Min() ?? (property.Persistent?.MaxLength is > 0 and var stored ? stored : null),
            Precision = Digits("Precision") ?? property.Persistent?.Precision,
            Scale = Digits("Scale") ?? property.Persistent?.Scale,
            Min = Limit(range, range?.Minimum),
            Max = Limit(range, range?.Maximum),
            Matches = matches,
            Pattern = matches is null ? null : BrowserPattern.From(matches),
            Widget = hint ?? (Is(DataType.MultilineText) || Is(DataType.Html) ? "textarea" : null),
            InList = annotations.OfType<AllowedValuesAttribute>().FirstOrDefault()?.Values,
        };
    }

    private static bool IsRequired(PropertyPlan property)
    {
        if (property.Type == typeof(bool) || property.Metadata.IsFlagsEnum || property.Shape is FieldShape.List or FieldShape.Dictionary)
        {
            return false;
        }

        if (property.Shape == FieldShape.Association)
        {
            return property.Persistent!.IsRequired ?? (property.Rules.IsRequired && !property.Metadata.IsEnumerableType);
        }

        var acceptsEmpty = property.Type == typeof(string) && !property.Rules.ConvertEmptyStringToNull
            && property.Annotations.OfType<RequiredAttribute>().All(required => required.AllowEmptyStrings);
        return !acceptsEmpty && (property.Rules.IsRequired || property.Persistent?.IsRequired == true || (property.Shape == FieldShape.Simple && property.IsNonNullElement));
    }

    private static int? MinSizeOf(object annotation) => annotation switch
    {
        StringLengthAttribute length => length.MinimumLength,
        MinLengthAttribute length => length.Length,
        LengthAttribute length => length.MinimumLength,
        _ => null,
    };

    private static int? MaxSizeOf(object annotation) => annotation switch
    {
        StringLengthAttribute length => length.MaximumLength,
        MaxLengthAttribute length => length.Length,
        LengthAttribute length => length.MaximumLength,
        _ => null,
    };

    // [Range(typeof(T), "a", "b")] holds strings until its first use. One that only some cultures can read is left to the server.
    private static object? Limit(RangeAttribute? range, object? limit)
    {
        if (range is null || limit is not string text)
        {
            return limit;
        }

        try
        {
            return TypeDescriptor.GetConverter(range.OperandType).ConvertFromString(null, CultureInfo.InvariantCulture, text);
        }
        catch (Exception exception) when (exception is ArgumentException or FormatException or NotSupportedException)
        {
            return null;
        }
    }
}
