namespace FieldEncoding;

/// <summary>Where a value came from.</summary>
/// <param name="Expression">The C# source text, where the compiler gave it.</param>
/// <param name="Line">The line in the view, or 0. In an attribute the compiler gives an offset instead: see <see cref="AtOffset"/>.</param>
/// <param name="Origin">The caller's own note of the view.</param>
internal readonly record struct ValueSource(string? Expression, int Line, object? Origin)
{
    /// <summary>How many characters of the view come before the value, where that is known in place of a line.</summary>
    public int? Offset => Line < 0 ? ~Line : null;

    /// <summary>An offset in the form that <see cref="Line"/> keeps it, since every step of a fragment has room for just one number.</summary>
    public static int AtOffset(int offset) => ~offset;
}

/// <summary>A view with settings of its own. They go with its values, wherever those land.</summary>
internal interface IValueOrigin
{
    ScriptStrings ScriptStrings { get; }
}
