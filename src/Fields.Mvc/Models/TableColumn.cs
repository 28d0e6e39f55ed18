namespace Fields.Mvc;

/// <summary>One column of a <see cref="TableModel"/>.</summary>
public sealed class TableColumn
{
    internal TableColumn(FormMember member, Node node, string label)
    {
        Member = member;
        Node = node;
        Label = label;
    }

    /// <summary>A new, empty instance of the rows' type, or <see langword="null"/> if it has no constructor without parameters.</summary>
    public object? Bean => field ??= Node.Root.Plan.Type is { IsAbstract: false } type ? type.GetConstructor([])?.Invoke(null) : null;

    /// <summary>The path from a row to the value.</summary>
    public string Property => Member.Path ?? Node.Path;

    /// <summary>The property's declared type.</summary>
    public Type Type => Node.Plan.Type;

    /// <summary>The heading, translated.</summary>
    public string Label { get; }

    /// <summary>The property's rules.</summary>
    public FieldConstraints Constraints => Node.Plan.Constraints;

    /// <summary>Whether the property must have a value.</summary>
    public bool Required => Constraints.Required;

    /// <summary>Whether the values are numbers, which line up at the end of their cells.</summary>
    public bool IsNumeric => Node.Plan.Shape == FieldShape.Simple && NumberWidget.Takes(Node.Plan.ValueType);

    /// <summary>The address that sorts by this column, by the tag's <c>sort-url</c>.</summary>
    public string? SortUrl { get; internal init; }

    /// <summary>The heading's <c>aria-sort</c>: <c>ascending</c>, <c>descending</c> or <see langword="null"/>.</summary>
    public string? SortDirection { get; internal init; }

    internal FormMember Member { get; }

    internal Node Node { get; }
}
