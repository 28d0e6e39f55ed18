using System.Drawing;
using Fields.Mvc;

namespace MoneyPlugin.Seams;

// begin-snippet: seams-widget
public sealed class ColourWidget : FieldWidget
{
    public override ValueTask RenderAsync(FieldModel field, FieldWriter html)
    {
        html.Write($"<input type=\"color\" value=\"{field.InputValue}\"");
        html.WriteControlAttributes(field, field.Classes.Input);
        html.Write($">{field.HiddenFields}");
        return default;
    }
}
// end-snippet

// begin-snippet: seams-display
public sealed class PointDisplay : FieldDisplay
{
    public override ValueTask RenderAsync(FieldModel field, FieldWriter html)
    {
        if (field.Value is Point point)
        {
            html.Write($"<a href=\"/map?x={point.X}&amp;y={point.Y}\" title=\"{field.Label}\">{point.X:N0}, {point.Y:N0}</a>");
        }

        return default;
    }
}
// end-snippet
