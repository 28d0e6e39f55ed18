using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FieldEncoding.AspNetCore;

/// <summary>The work of <c>encode-as</c>.</summary>
internal static class WholeOutput
{
    public static async Task<IHtmlContent> EncodeAsync(TagHelperOutput output, Codec codec, Document around)
    {
        // A document of its own: no filter may see this text before the codec does.
        var document = new Document(around.Settings, around.Services);
        List<object> entries = [];
        ((IHtmlContentContainer)output).MoveTo(new HtmlContentBuilder(entries));
        var hasView = entries.Exists(entry => entry is Fragment { View: not null });
        using var whole = new Fragment(document, document.StartOf(null));
        var gatherer = new MarkupWriter(whole);
        gatherer.Content(new HtmlContentBuilder(entries));
        var steps = Replay.Flatten(whole, document).ToList();

        // Whoever decodes tags will read them as HTML, so the values among them are escaped for that first, or
        // `innerHTML = '<p encode-as="js">@x</p>'` would run x. An HTML codec is itself that escaping.
        var isHtml = !codec.IsHtml && (hasView || steps.Exists(entry => HasTag(entry.Step)));
        using var text = new Fragment(document, document.StartOf(isHtml ? null : "text/plain")) { IsFinal = true };
        var writer = new MarkupWriter(text);
        var result = new HtmlContentBuilder();
        foreach (var recorded in steps)
        {
            var step = recorded.Step;
            if (codec.EncodesByCharacter && AlreadyEncoded(step, codec) is { } done)
            {
                EncodePending();
                result.AppendHtml(done);
            }
            else if (step is { Kind: StepKind.Deferred, Value: IHtmlAsyncContent content })
            {
                await content.WriteToAsync(writer);
            }
            else
            {
                Replay.Apply(writer, recorded, isHtml ? document.Encoder : NullHtmlEncoder.Default);
            }
        }

        text.Complete();
        EncodePending();
        return result;

        void EncodePending()
        {
            if (!text.Text.IsEmpty && document.Apply(codec, text.Text.ToString(), new("encode-as", 0, null)) is { } encoded)
            {
                result.AppendHtml(encoded);
            }

            text.ClearText();
        }
    }

    private static bool HasTag(in Step step) =>
        step.Kind == StepKind.Deferred
        || (step.Kind is StepKind.Markup or StepKind.Localized && ((string)step.Value!).Contains('<'));

    private static IHtmlContent? AlreadyEncoded(in Step step, Codec codec) => step switch
    {
        { Kind: StepKind.Encoded, Detail: Codec earlier } when earlier.Name == codec.Name => new HtmlString((string)step.Value!),
        { Kind: StepKind.Value, Value: EncodedValue value } when (codec.IsHtml || !value.IsRaw) && codec.Encode(value) == value => value,
        _ => null,
    };
}
