using System.Text.Encodings.Web;
using FieldEncoding.Escaping;
using FieldEncoding.Writing;
using Microsoft.AspNetCore.Html;

namespace FieldEncoding.AspNetCore;

/// <summary>A step to be made again.</summary>
/// <param name="Step">The step.</param>
/// <param name="Source">Where its value came from.</param>
/// <param name="Written">The text that its value gave. By now the value, or the culture, may have changed.</param>
internal readonly record struct Recorded(Step Step, ValueSource Source = default, string? Written = null)
{
    /// <summary>What the value printed as, if that is known.</summary>
    public string? Printed => Step switch
    {
        { Kind: StepKind.Value, Value: string text } => text,
        { Place.IsHtmlText: true, Value: not EncodedValue } when Written is not null => Decoders.Html(Written),
        _ => null,
    };
}

/// <summary>Makes a fragment's steps again, in the place where it has landed.</summary>
internal static class Replay
{
    /// <summary>The steps of a fragment and of those inside it, in order, to be made in <paramref name="target"/>.</summary>
    public static IEnumerable<Recorded> Flatten(Fragment fragment, Document target)
    {
        object? origin = null;
        Stack<(Fragment Fragment, int Next)> open = new([(fragment, 0)]);
        while (open.TryPop(out var top))
        {
            if (top.Fragment.MarkupBefore(top.Next) is { Length: > 0 } markup)
            {
                yield return new(new() { Kind = StepKind.Markup, Value = markup });
            }

            if (top.Next >= top.Fragment.Steps.Length)
            {
                continue;
            }

            var step = top.Fragment.Steps[top.Next];
            open.Push((top.Fragment, top.Next + 1));
            if (step.Kind == StepKind.Child)
            {
                open.Push(((Fragment)step.Value!, 0));
            }
            else if (step.Kind == StepKind.Origin)
            {
                origin = step.Value;
            }
            else
            {
                var written = step.Place != default && top.Fragment.Document.EscapesLike(target) ? top.Fragment.TextOf(top.Next) : null;
                yield return new(step, new(step.Detail as string, step.Line, origin), written);
            }
        }
    }

    public static void Into(MarkupWriter writer, Fragment fragment)
    {
        foreach (var recorded in Flatten(fragment, writer.Fragment.Document))
        {
            Apply(writer, recorded, writer.Encoder);
        }
    }

    public static async ValueTask IntoAsync(MarkupWriter writer, Fragment fragment)
    {
        foreach (var recorded in Flatten(fragment, writer.Fragment.Document))
        {
            if (recorded.Step is { Kind: StepKind.Deferred, Value: IHtmlAsyncContent content })
            {
                await content.WriteToAsync(writer);
            }
            else
            {
                Apply(writer, recorded, writer.Encoder);
            }
        }
    }

    /// <summary>
    /// The text for code that takes a fragment as a string, such as <c>&lt;cache&gt;</c> or <c>GetContent()</c>. That code may put it
    /// anywhere, so values in text and attributes are escaped as helpers escape them, line breaks too. A whole view is a new document.
    /// </summary>
    public static string ToText(Fragment fragment, HtmlEncoder encoder)
    {
        if (fragment is { Steps.IsEmpty: true, View: null })
        {
            return fragment.MarkupBefore(0);
        }

        var document = fragment.Document;
        using var text = new Fragment(document, fragment.View is null ? fragment.Start : document.StartOf(fragment.DeclaredType)) { IsFinal = true };
        var writer = new MarkupWriter(text);
        encoder = encoder == document.Services.Encoders.App ? document.Encoder : encoder;
        foreach (var recorded in Flatten(fragment, document))
        {
            if (recorded.Printed is { } printed && (text.Place.IsBetweenTags || text.Place.Mark.IsHtmlText))
            {
                text.HelperText(printed, document.Encoder);
            }
            else
            {
                Apply(writer, recorded, encoder);
            }
        }

        text.Complete();
        return text.Text.ToString();
    }

    public static void Apply(MarkupWriter writer, in Recorded recorded, HtmlEncoder encoder)
    {
        var (target, (step, source, written)) = (writer.Fragment, recorded);

        // In Report mode a string's text may break out of its place, which only writing the value itself allows for.
        var isRepeated = step.Value is not string || step.Place.IsHtmlText || target.Document.Settings.Mode == EncodingMode.Enforce;
        if (written is not null && isRepeated && target.TryRepeat(step, source, written))
        {
            return;
        }

        var text = step.Value as string ?? "";
        switch (step.Kind)
        {
            case StepKind.Markup:
                target.Markup(text);
                break;
            case StepKind.Encoded:
                target.Encoded(text, (Codec)step.Detail!);
                break;
            case StepKind.Unencoded:
                target.Unencoded(text);
                break;
            case StepKind.Text:
                target.HelperText(text, encoder);
                break;
            case StepKind.Value or StepKind.Struct when recorded.Printed is { } printed && target.Place.Hole.Spot is Spot.Text or Spot.ScriptString:
                target.Value(printed, source);
                break;
            case StepKind.Value:
                target.Value(step.Value, source);
                break;
            case StepKind.Struct:
                target.Value(step.Box(), source);
                break;
            case StepKind.Localized:
                target.Localized(text, source);
                break;
            case StepKind.Deferred:
                writer.Content((IHtmlContent)step.Value!);
                break;
        }
    }
}
