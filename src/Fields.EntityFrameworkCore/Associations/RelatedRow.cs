namespace Fields.EntityFrameworkCore;

/// <summary>A row at the other end of an association.</summary>
public sealed class RelatedRow
{
    internal RelatedRow(object? entity, string value, string text, string? url)
    {
        Entity = entity;
        Value = value;
        Text = text;
        Url = url;
    }

    /// <summary>The entity. Null for a stored choice that is outside the user's scope.</summary>
    public object? Entity { get; }

    /// <summary>What a form posts to choose this row.</summary>
    public string Value { get; }

    /// <summary>What the row is called.</summary>
    public string Text { get; }

    /// <summary>The row's show page, if its type has a scaffold and the user may open it.</summary>
    public string? Url { get; }
}
