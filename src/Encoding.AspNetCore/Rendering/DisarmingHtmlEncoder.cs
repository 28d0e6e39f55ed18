using System.Text.Encodings.Web;
using FieldEncoding.Escaping;

namespace FieldEncoding.AspNetCore;

/// <summary>
/// Under <see cref="ScriptStrings.Guarded"/>, a helper's text in a script's string can follow a value whose quote arrived intact.
/// An encoder cannot see the place, so this escapes the equals sign of <c>onclick=</c> everywhere, which HTML reads as the same text.
/// </summary>
internal sealed class DisarmingHtmlEncoder(HtmlEncoder inner) : TextHtmlEncoder
{
    public override string Encode(string value) => MarkupHazards.Disarm(inner.Encode(value));
}
