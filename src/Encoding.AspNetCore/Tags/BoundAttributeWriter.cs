using System.Globalization;
using Microsoft.AspNetCore.Html;

namespace FieldEncoding.AspNetCore;

/// <summary>
/// Collects a tag helper's string attribute. For a bound one the compiler passes users' data as literals, so nothing here is
/// encoded or tracked. For a <c>data-</c> one it passes expressions but not the name, so their steps are kept until the tag is written.
/// </summary>
internal sealed class BoundAttributeWriter(ViewWriter view) : StringWriter(CultureInfo.CurrentCulture)
{
    private MarkupWriter? _steps;
    private TextWriter? _outer;

    public void Begin()
    {
        if (_outer is not null)
        {
            throw new InvalidOperationException("Nesting of TagHelper attribute writing scopes is not supported.");
        }

        (_outer, view.Context.Writer) = (view.Context.Writer, this);
    }

    /// <returns>The text as stock Razor has it and, if it held an expression, the steps that made it.</returns>
    public (string Text, Fragment? Steps) End()
    {
        view.Context.Writer = _outer ?? throw new InvalidOperationException("There is no active writing scope to end.");
        var result = (ToString(), _steps?.Fragment);
        GetStringBuilder().Clear();
        (_outer, _steps) = (null, null);
        return result;
    }

    public override void Write(string? value)
    {
        base.Write(value);
        _steps?.Write(value);
    }

    public void WriteValue(object? value, in ValueSource source)
    {
        if (_steps is null)
        {
            var document = view.State.Current?.Fragment.Document ?? new(view.State.Settings, view.State.Services);
            _steps = new(new(document, document.StartOf("text/plain")));
            _steps.Write(ToString());
        }

        var encoder = view.Page.HtmlEncoder;
        if (value is IHtmlContent content and not EncodedValue)
        {
            Write(ChannelWriter.Render(content, encoder));
            return;
        }

        base.Write(value is EncodedValue encoded ? ChannelWriter.Render(encoded, encoder) : encoder.Encode(value?.ToString() ?? ""));
        ChannelWriter.Write(_steps, view.Policy.Expression, value, source);
    }
}
