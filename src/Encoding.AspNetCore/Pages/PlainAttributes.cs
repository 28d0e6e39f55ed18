using System.Runtime.CompilerServices;

namespace FieldEncoding.AspNetCore;

/// <summary>Writes an attribute that has an expression in it, with Razor's rules for conditional attributes.</summary>
internal sealed class PlainAttributes(ViewRun view)
{
    private string _name = "";
    private string _opening = "";

    /// <summary>Null between attributes.</summary>
    private string? _closing;
    private bool _isConditional;

    /// <summary>The attributes whose expressions are running a templated delegate, which has attributes of its own.</summary>
    private Stack<(string Name, string Opening, string Closing, bool IsConditional)>? _outer;

    public void Begin(string name, string opening, string closing, int partCount)
    {
        if (_closing is not null)
        {
            (_outer ??= new()).Push((_name, _opening, _closing, _isConditional));
        }

        (_closing, _isConditional) = (closing, partCount == 1);
        if (_isConditional)
        {
            (_name, _opening) = (name, opening);
        }
        else
        {
            WriteLiteral(opening);
        }
    }

    public void Write<T>(string? space, T value, bool isLiteral, string? expression, int offset)
    {
        if (_isConditional)
        {
            if (string.IsNullOrEmpty(space) && value is null or false)
            {
                _closing = "";
                return;
            }

            WriteLiteral(_opening);
            if (string.IsNullOrEmpty(space) && value is true)
            {
                WriteLiteral(_name);
                return;
            }
        }

        WritePart(space, value, isLiteral, expression, offset);
    }

    /// <summary>Writes one part of a value.</summary>
    public void WritePart<T>(string? space, T value, bool isLiteral, string? expression, int offset)
    {
        // Razor drops the space before a null part. The null still goes on, because in a handler it is the value `null`.
        if (value is not null && !string.IsNullOrEmpty(space))
        {
            WriteLiteral(space);
        }

        if (isLiteral)
        {
            WriteLiteral(value as string ?? value?.ToString());
        }
        else
        {
            // The line that the compiler would give is one of the generated file.
            view.WriteValue(value, expression, ValueSource.AtOffset(offset));
        }
    }

    public void End()
    {
        WriteLiteral(_closing);
        _closing = null;
        if (_outer is { Count: > 0 })
        {
            (_name, _opening, _closing, _isConditional) = _outer.Pop();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteLiteral(string? literal)
    {
        if (!view.TryWriteLiteral(literal))
        {
            WriteAnyLiteral(literal);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteAnyLiteral(string? literal)
    {
        if (view.OverridesLiteral)
        {
            ((IEncodingPage)view.Page).CallWriteLiteral(literal);
        }
        else
        {
            view.WriteLiteral(literal);
        }
    }
}
