using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;

namespace FieldEncoding.AspNetCore;

/// <summary>Makes a fragment's steps again, in the place where it has landed.</summary>
internal static class Replay
{
    /// <summary>The steps of a fragment and of those inside it, in order, each with the source that it was written from.</summary>
    public static IEnumerable<(Step Step, ValueSource Source)> Flatten(Fragment fragment)
    {
        object? origin = null;
        Stack<(Fragment Fragment, int Next)> open = new([(fragment, 0)]);
        while (open.TryPop(out var top))
        {
            if (top.Fragment.MarkupBefore(top.Next) is { Length: > 0 } markup)
            {
                yield return (new() { Kind = StepKind.Markup, Value = markup }, default);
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
                yield return (step, new(step.Detail as string, step.Line, origin));
            }
        }
    }

    public static void Into(MarkupWriter writer, Fragment fragment)
    {
        foreach (var (step, source) in Flatten(fragment))
        {
            Apply(writer, step, source, writer.Encoder);
        }
    }

    public static async ValueTask IntoAsync(MarkupWriter writer, Fragment fragment)
    {
        foreach (var (step, source) in Flatten(fragment))
        {
            if (step is { Kind: StepKind.Deferred, Value: IHtmlAsyncContent content })
            {
                await content.WriteToAsync(writer);
            }
            else
            {
                Apply(writer, step, source, writer.Encoder);
            }
        }
    }

    /// <summary>
    /// The text for code that takes a fragment as a string, such as <c>&lt;cache&gt;</c> or <c>GetContent()</c>. That code may put it
    /// anywhere, so values between tags get their line breaks escaped, as stock Razor has them. A whole view is a new document.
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
        foreach (var (step, source) in Flatten(fragment))
        {
            if (step is { Kind: StepKind.Value, Value: string value } && text.Place.IsBetweenTags)
            {
                text.HelperText(value, document.Encoder);
            }
            else
            {
                Apply(writer, step, source, encoder);
            }
        }

        text.Complete();
        return text.Text.ToString();
    }

    public static void Apply(MarkupWriter writer, in Step step, in ValueSource source, HtmlEncoder encoder)
    {
        var target = writer.Fragment;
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
