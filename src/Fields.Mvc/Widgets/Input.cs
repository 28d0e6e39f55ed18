namespace Fields.Mvc;

/// <summary>An input's type and text, and what must be posted with them.</summary>
internal readonly record struct Input(string Type, string? Text)
{
    /// <summary>The name under which a form lists its invariant fields.</summary>
    public const string InvariantKey = "__Invariant";

    /// <summary>Whether the text is in the invariant culture, which MVC must be told.</summary>
    public bool IsInvariant { get; init; }

    public FormNote? Note { get; init; }

    public string? Step { get; init; }

    public string? InputMode { get; init; }

    /// <summary>Whether jQuery Validation cannot check the input, so that the script must have it ask the browser.</summary>
    public bool NeedsBrowserRules { get; init; }

    /// <summary>Shown after the control: the zone of a time.</summary>
    public string? Suffix { get; init; }

    /// <summary>The value as text that loses nothing.</summary>
    public static Input Exact(FieldModel field)
    {
        var text = field.IsPassword || field.Plan.IsComposite ? null : field.PostedText ?? InvariantText.Of(field.Value);
        return new("text", text)
        {
            IsInvariant = InvariantText.DependsOnCulture(field.Plan.ValueType),
            Note = text.AsSpan().ContainsAny('\r', '\n', '\0') ? FormNote.ForText(field.Name, text) : null,
        };
    }

    /// <summary>The hidden fields of a control that holds the text, with the text itself if the control is disabled and so posts nothing.</summary>
    public void WriteCompanions(FieldModel field, FieldWriter html)
    {
        if (Text is not null && field.Settings.WidgetExtra["disabled"] is not null)
        {
            html.Hidden(field.Name, Text);
        }

        WriteHiddenFields(field, html);
    }

    public void WriteHiddenFields(FieldModel field, FieldWriter html)
    {
        if (IsInvariant)
        {
            html.Between("<input type=\"hidden\" name=\"" + InvariantKey + "\" value=\"", field.Name, "\">");
        }

        if (Note is { } note)
        {
            html.Note(note);
        }
    }
}
