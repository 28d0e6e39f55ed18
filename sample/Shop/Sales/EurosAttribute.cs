using System.ComponentModel.DataAnnotations;

namespace Shop.Sales;

/// <summary>The format "C" would take the currency from the user's language.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class EurosAttribute : DisplayFormatAttribute
{
    public EurosAttribute() => DataFormatString = "{0:N2}\u00A0€";
}
