namespace Fields.Mvc;

/// <summary>One option of a select, or one radio or checkbox of a group.</summary>
/// <param name="value">What the form posts.</param>
/// <param name="text">What people read.</param>
public readonly struct FieldChoice(string value, string text)
{
    /// <summary>What the form posts.</summary>
    public string Value => value;

    /// <summary>What people read.</summary>
    public string Text => text;
}
