using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Fields.Mvc;

/// <summary>One run of a tag, with its own attributes and those together with what it inherits.</summary>
internal sealed record TagCall(TagContext Context, TagSettings Own, TagSettings Settings, TagHelperContext Element, TagHelperOutput Output)
{
    public bool HasEndTag => Output.TagMode == TagMode.StartTagAndEndTag;

    /// <summary>Whether the attribute is written, even with a null value.</summary>
    public bool Has(string attribute) => Element.AllAttributes.ContainsName(attribute);

    /// <summary>Runs the body in a scope. A body that is only white space counts as none.</summary>
    public async ValueTask<IHtmlContent?> BodyAsync(FieldScope scope)
    {
        if (!HasEndTag)
        {
            return null;
        }

        FieldScope.Enter(scope);
        var body = await Output.GetChildContentAsync();
        return body.IsEmptyOrWhiteSpace ? null : body;
    }
}
