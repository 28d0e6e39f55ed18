using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Fields.Mvc;

/// <summary>The interpolated string of <see cref="FieldWriter.Write"/>. Only code that the compiler generates uses its members.</summary>
[InterpolatedStringHandler]
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct FieldMarkup
{
    private readonly FieldWriter _html;

    /// <summary>Starts a string that goes to <paramref name="html"/>.</summary>
    public FieldMarkup(int literalLength, int formattedCount, FieldWriter html) => _html = html;

    /// <summary>Writes markup.</summary>
    public void AppendLiteral([ConstantExpected] string markup) => _html.Literal(markup);

    /// <summary>Writes a value, escaped for its place.</summary>
    public void AppendFormatted<T>(T value) => _html.Inner.Value(value);

    /// <summary>Writes a value in a format of the request's culture, escaped for its place.</summary>
    public void AppendFormatted(IFormattable? value, string? format) => _html.Value(value?.ToString(format, CultureInfo.CurrentCulture));
}
