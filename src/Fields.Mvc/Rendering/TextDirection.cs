using System.Globalization;

namespace Fields.Mvc;

/// <summary>In a right-to-left page, a text of the other direction must be told apart, or "12 High Street" reads "High Street 12".</summary>
internal static class TextDirection
{
    public static bool IsRightToLeft => CultureInfo.CurrentUICulture.TextInfo.IsRightToLeft;

    /// <summary>Lets a control take its direction from its text. Addresses read from left to right in every language.</summary>
    public static void Add(in AttributeList attributes, string type)
    {
        if (type is "text" or "textarea" or "email" or "url" && IsRightToLeft)
        {
            attributes.AddConstant(type is "email" or "url" ? " dir=\"ltr\"" : " dir=\"auto\"");
        }
    }
}
