namespace FieldEncoding.AspNetCore;

/// <summary>Writes an attribute that has an expression in it, with Razor's rules for conditional attributes.</summary>
internal sealed class AttributeWriter(ViewWriter view)
{
    private string _name = "";
    private string _opening = "";
    private string _closing = "";
    private bool _isConditional;

    public void Begin(string name, string opening, string closing, int partCount)
    {
        (_closing, _isConditional) = (closing, partCount == 1);
        if (_isConditional)
        {
            (_name, _opening) = (name, opening);
        }
        else
        {
            view.Page.WriteLiteral(opening);
        }
    }

    public void Write<T>(string? space, T value, bool isLiteral, string? expression)
    {
        if (_isConditional)
        {
            if (string.IsNullOrEmpty(space) && value is null or false)
            {
                _closing = "";
                return;
            }

            view.Page.WriteLiteral(_opening);
            if (string.IsNullOrEmpty(space) && value is true)
            {
                view.Page.WriteLiteral(_name);
                return;
            }
        }

        WritePart(space, value, isLiteral, expression);
    }

    /// <summary>Writes one part of a value.</summary>
    public void WritePart<T>(string? space, T value, bool isLiteral, string? expression)
    {
        // Razor drops the space before a null part. The null still goes on, because in a handler it is the value `null`.
        if (value is not null && !string.IsNullOrEmpty(space))
        {
            view.Page.WriteLiteral(space);
        }

        if (isLiteral)
        {
            view.Page.WriteLiteral(value?.ToString());
        }
        else
        {
            // The line that the compiler would give is one of the generated file.
            view.WriteValue(value, expression, line: 0);
        }
    }

    public void End() => view.Page.WriteLiteral(_closing);
}
