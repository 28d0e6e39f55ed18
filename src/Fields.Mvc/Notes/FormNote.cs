using System.Text;

namespace Fields.Mvc;

/// <summary>
/// What a control cannot say for itself, posted beside it as <c>__Fields=kind|argument|name</c>.
/// A note only ever becomes the posted value of a name, so it can do nothing that a plain post could not.
/// </summary>
internal readonly record struct FormNote(string Kind, string Argument, string Name)
{
    public const string Key = "__Fields";

    /// <summary>Line breaks come back as LF. The argument, if any, is the text as stored, for when it comes back unchanged.</summary>
    public const string Text = "text";

    /// <summary>The argument is the value shown, the exact value, and the zone of a changed value, with commas between.</summary>
    public const string Time = "time";

    /// <summary>The argument is the value when the control posts nothing. Without one, a collection is emptied.</summary>
    public const string Otherwise = "otherwise";

    /// <summary>The object stays null if all its fields are blank.</summary>
    public const string Optional = "optional";

    /// <summary>A file input. The argument is the bytes to keep when no file is chosen.</summary>
    public const string File = "file";

    public static FormNote? Parse(string? text) => text?.Split('|', 3) is [var kind, var argument, var name] ? new(kind, argument, name) : null;

    public static FormNote ForText(string name, string? stored) =>
        new(Text, stored is not null && stored.AsSpan().ContainsAny('\r', '\0') ? Convert.ToBase64String(Encoding.UTF8.GetBytes(stored)) : "", name);

    public override string ToString() => $"{Kind}|{Argument}|{Name}";
}
