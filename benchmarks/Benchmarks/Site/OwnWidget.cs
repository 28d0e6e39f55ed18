using Fields.Mvc;

namespace Benchmarks;

/// <summary>An app's widget in C#, written with the public API alone.</summary>
internal sealed class OwnWidget : FieldWidget
{
    public override ValueTask RenderAsync(FieldModel field, FieldWriter html)
    {
        html.Write($"<input type=\"text\" value=\"{field.InputValue}\"");
        html.WriteControlAttributes(field, field.Classes.Input);
        html.Write($">{field.HiddenFields}");
        return default;
    }
}
