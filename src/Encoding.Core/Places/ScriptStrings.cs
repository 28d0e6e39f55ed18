namespace FieldEncoding;

/// <summary>What a script gets for a value in one of its strings, where stock Razor would hand it the value escaped for HTML.</summary>
public enum ScriptStrings
{
    /// <summary>The value itself, unless HTML could misread it. Then it is escaped for HTML, and that is reported.</summary>
    Guarded,

    /// <summary>The value itself, unless the script shows that the string is HTML. The script must not pass it on to HTML otherwise.</summary>
    Intact,

    /// <summary>The value escaped for HTML, as with stock Razor.</summary>
    Html,
}
