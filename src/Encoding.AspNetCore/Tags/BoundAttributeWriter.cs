using System.Globalization;
using Microsoft.AspNetCore.Html;

namespace FieldEncoding.AspNetCore;

/// <summary>
/// Collects a tag helper's string attribute. For a bound one the compiler passes users' data as literals, so nothing here is
/// encoded or tracked, though <see cref="BoundUrls"/> may want the parts. For a <c>data-</c> one it passes expressions but not the name,
/// so their steps are kept until the tag is written.
/// </summary>
internal sealed class BoundAttributeWriter(ViewRun view) : StringWriter(CultureInfo.CurrentCulture)
{
    private MarkupWriter? _steps;
    private List<BoundPart>? _parts;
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
        if (_parts is not null)
        {
            BoundUrls.Keep(view, result.Item1, _parts);
        }

        GetStringBuilder().Clear();
        (_outer, _steps, _parts) = (null, null, null);
        return result;
    }

    /// <param name="text">Markup, or the value of an expression.</param>
    /// <param name="file">The caller's. The compiler maps an expression to the view, and leaves markup in the generated file.</param>
    public void WriteLiteral(string? text, string? file)
    {
        if (text is null || file?.EndsWith(".cshtml", StringComparison.OrdinalIgnoreCase) == true || !Place.IsConstant(text))
        {
            WriteData(text);
        }
        else
        {
            Write(text);
        }
    }

    public void WriteData(object? value)
    {
        if (_parts is null && BoundUrls.AreIn(view))
        {
            _parts = [new(ToString(), IsData: false)];
        }

        var text = value?.ToString();
        base.Write(text);
        _steps?.Write(text);
        _parts?.Add(value is EncodedValue ? new(value, IsData: true) : new(text ?? "", IsData: value is not IHtmlContent));
    }

    public override void Write(string? value)
    {
        base.Write(value);
        _steps?.Write(value);
        _parts?.Add(new(value ?? "", IsData: false));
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
            Write(Channels.Render(content, encoder));
            return;
        }

        base.Write(value is EncodedValue encoded ? Channels.Render(encoded, encoder) : encoder.Encode(value?.ToString() ?? ""));
        Channels.Write(_steps, view.Policy.Expression, value, source);
    }
}
