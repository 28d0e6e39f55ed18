namespace Fields.Mvc;

/// <summary>The rules for a property's value, from its annotations, its metadata and the data store.</summary>
public sealed class FieldConstraints
{
    internal FieldConstraints()
    {
    }

    /// <summary>Whether a value must be given. A checkbox is never required.</summary>
    public bool Required { get; internal init; }

    /// <summary>Whether a form may change the value.</summary>
    public bool Editable { get; internal init; } = true;

    /// <summary>Whether the value is an email address.</summary>
    public bool Email { get; internal init; }

    /// <summary>Whether the value is a URL.</summary>
    public bool Url { get; internal init; }

    /// <summary>Whether the value is a password, which no page gets to see.</summary>
    public bool Password { get; internal init; }

    /// <summary>Whether the value is a card number.</summary>
    public bool CreditCard { get; internal init; }

    /// <summary>Whether the value is a telephone number.</summary>
    public bool Phone { get; internal init; }

    /// <summary>The least length of a text or a collection.</summary>
    public int? MinSize { get; internal init; }

    /// <summary>The greatest length of a text or a collection.</summary>
    public int? MaxSize { get; internal init; }

    /// <summary>The number of digits that are stored.</summary>
    public int? Precision { get; internal init; }

    /// <summary>The number of decimal places that are stored.</summary>
    public int? Scale { get; internal init; }

    /// <summary>The lower end of the range.</summary>
    public object? Min { get; internal init; }

    /// <summary>The upper end of the range.</summary>
    public object? Max { get; internal init; }

    /// <summary>The .NET regular expression that the value must match.</summary>
    public string? Matches { get; internal init; }

    /// <summary><see cref="Matches"/> for a <c>pattern</c> attribute, or <see langword="null"/> where a browser would read it differently.</summary>
    public string? Pattern { get; internal init; }

    /// <summary>The widget that <c>[UIHint]</c> names, or <c>textarea</c> for multiline text.</summary>
    public string? Widget { get; internal init; }

    /// <summary>The only values allowed.</summary>
    public IReadOnlyList<object?>? InList { get; internal init; }

    internal static FieldConstraints None { get; } = new();
}
