using System.ComponentModel.DataAnnotations;

namespace FieldEncoding;

/// <summary>Refuses text that is past the limits of <c>sanitize</c>, which a view could show only as plain text. It does not change the value.</summary>
/// <param name="profile">The sanitizer profile that views will use, or null for the default one.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class RichTextAttribute(string? profile = null)
    : ValidationAttribute("The {0} field is too long, or has too many tags that are not closed.")
{
    /// <summary>The sanitizer profile, or null for the default one.</summary>
    public string? Profile { get; } = profile;

    /// <inheritdoc/>
    /// <exception cref="CodecException">The profile is unknown.</exception>
    public override bool IsValid(object? value)
    {
        // A mistake in the profile's name is the developer's, and must not look like one in the text.
        _ = "".EncodeAsSanitize(Profile);
        try
        {
            _ = value.EncodeAsSanitize(Profile);
            return true;
        }
        catch (CodecException)
        {
            return false;
        }
    }
}
