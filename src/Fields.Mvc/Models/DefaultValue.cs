using System.ComponentModel;

namespace Fields.Mvc;

internal static class DefaultValue
{
    /// <summary>Puts a <c>default</c> attribute in the place of a null or empty value. Text that the type cannot take, such as "unknown" for a date, stays text.</summary>
    public static Node Apply(Node node, string? text)
    {
        if (text is null || node.Value is not (null or "") || node.Plan.Shape != FieldShape.Simple)
        {
            return node;
        }

        var converter = TypeDescriptor.GetConverter(node.Plan.ValueType);
        return node with { Value = converter.CanConvertFrom(typeof(string)) && converter.IsValid(text) ? converter.ConvertFromInvariantString(text) : text };
    }
}
