namespace Fields.Mvc;

/// <summary>Rows that a form edits in place of an association's widget. The action binds them: see <see cref="FormState.Rows"/>.</summary>
/// <param name="rows">The rows, in order.</param>
/// <param name="blank">A new row, which gives the columns and what an added row starts with. Without one, none can be added.</param>
/// <param name="canAdd">Whether the user may add rows.</param>
public sealed class FormRows(IReadOnlyList<FormRow> rows, object? blank, bool canAdd)
{
    /// <summary>The name under which each row posts its id, as in <c>Lines[2].__Id</c>. An added row posts an empty one.</summary>
    public const string IdName = "__Id";

    internal IReadOnlyList<FormRow> Rows => rows;

    internal object? Blank => blank;

    internal bool CanAdd => canAdd && blank is not null;
}

/// <summary>One of <see cref="FormRows"/>.</summary>
/// <param name="index">What its fields' names have in brackets. After a post, the index that it was posted under.</param>
/// <param name="value">The object.</param>
/// <param name="id">What tells the action which stored row this is. Empty for a new one.</param>
/// <param name="canRemove">Whether it has a button that removes it.</param>
public sealed class FormRow(int index, object value, string id, bool canRemove)
{
    internal Row Row => new(index.ToString(System.Globalization.CultureInfo.InvariantCulture), null, value) { Id = id, IsFixed = !canRemove };
}
