using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Runtime.CompilerServices;
using FieldEncoding.AspNetCore;
using Microsoft.AspNetCore.Html;

namespace Fields.Mvc;

/// <summary>Where a widget or a display writes. It takes markup only as a constant, and escapes each value for the place where it lands.</summary>
public readonly struct FieldWriter
{
    internal FieldWriter(MarkupWriter inner) => Inner = inner;

    internal MarkupWriter Inner { get; }

    internal IHtmlContent Result => Inner.Result;

    /// <summary>The markup so far.</summary>
    internal ReadOnlySpan<char> Written => Inner.Fragment.Text.Span;

    /// <summary>
    /// Writes an interpolated string: <c>html.Write($"&lt;b&gt;{field.Label}&lt;/b&gt;")</c>. Its literal parts are markup.
    /// Its holes are escaped, except for an <see cref="IHtmlContent"/>.
    /// </summary>
    [SuppressMessage("Performance", "CA1822", Justification = "The compiler hands this writer to the handler, which does the writing.")]
    public void Write([InterpolatedStringHandlerArgument("")] FieldMarkup markup)
    {
    }

    /// <summary>Inside a control's tag, writes its id, name, classes, <c>required</c>, ARIA, <c>data-val</c> and widget attributes.</summary>
    /// <param name="field">The field.</param>
    /// <param name="classes">The control's own classes, such as the theme's <see cref="FieldTheme.Input"/>.</param>
    /// <param name="isPosted">False for a control that only stands in for a hidden input. It gets no name and no <c>data-val</c>.</param>
    public void WriteControlAttributes(FieldModel field, string? classes, bool isPosted = true)
    {
        ArgumentNullException.ThrowIfNull(field);
        Control.WriteCustomAttributes(field, this, classes.AsSpan().Contains('"') ? WebUtility.HtmlEncode(classes) : classes, isThemed: true, isPosted);
    }

    /// <summary>Writes a whole select, or a group of radios or checkboxes, with the hidden inputs that it needs.</summary>
    /// <param name="field">The field.</param>
    /// <param name="style">The kind of control.</param>
    /// <param name="choices">What is on offer, in order.</param>
    /// <param name="selected">The values that are chosen: <see cref="FieldModel.PostedValues"/> if there are any, else the model's.</param>
    public void WriteChoices(FieldModel field, ChoiceStyle style, IReadOnlyList<FieldChoice> choices, IReadOnlyCollection<string> selected)
    {
        ArgumentNullException.ThrowIfNull(field);
        ArgumentNullException.ThrowIfNull(choices);
        ArgumentNullException.ThrowIfNull(selected);
        switch (style)
        {
            case ChoiceStyle.Radios:
                Choices.Radios(field, this, choices, selected);
                break;
            case ChoiceStyle.Checkboxes:
                Choices.Checkboxes(field, this, choices, selected);
                break;
            default:
                Choices.Select(field, this, choices, selected, multiple: style == ChoiceStyle.MultipleSelect);
                break;
        }
    }

    /// <summary>Links a static asset, with its version: a stylesheet if its name ends in <c>.css</c>, else a JavaScript module.</summary>
    /// <param name="field">The field that needs it.</param>
    /// <param name="path">Its path from the app's root, such as <c>/js/stars.js</c>.</param>
    public void WriteAsset(FieldModel field, [ConstantExpected] string path)
    {
        ArgumentNullException.ThrowIfNull(field);
        ArgumentNullException.ThrowIfNull(path);
        field.Context.WriteAsset(path, this);
    }

    internal void Literal(string constant) => Inner.Literal(constant);

    internal void Value(string? text) => Inner.Value(text);

    internal void Content(IHtmlContent content) => Inner.Content(content);

    /// <summary>Writes markup that was put together at run time from parts that are already escaped.</summary>
    internal void Trusted(string markup) => Inner.Write(markup);
}
