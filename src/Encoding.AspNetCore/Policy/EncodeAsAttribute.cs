namespace FieldEncoding.AspNetCore;

/// <summary>
/// Names codecs for a view (<c>@attribute</c>), an action or handler, a controller or page model, a tag helper, or an assembly.
/// </summary>
[AttributeUsage(AttributeTargets.Assembly | AttributeTargets.Class | AttributeTargets.Method, AllowMultiple = true)]
public sealed class EncodeAsAttribute : Attribute
{
    /// <summary>Sets only the channels that the properties name.</summary>
    public EncodeAsAttribute()
    {
    }

    /// <summary>Sets the expression codec. On a tag helper, it is also the default for <see cref="Taglib"/>.</summary>
    /// <param name="expression">A codec, or a chain such as <c>html,js</c>.</param>
    public EncodeAsAttribute(string expression) => Expression = expression;

    /// <summary>The codec for <c>@x</c>.</summary>
    public string? Expression { get; set; }

    /// <summary>The codec for <c>Output.Write(x)</c>.</summary>
    public string? Scriptlet { get; set; }

    /// <summary>The codec for content that a tag helper adds.</summary>
    public string? Taglib { get; set; }

    /// <summary>The codec for the view's own markup.</summary>
    public string? StaticParts { get; set; }

    /// <summary>On a tag helper: the tag names that this attribute is for, with commas between them. Null means all its tags.</summary>
    public string? Tags { get; set; }
}
