namespace Fields.Mvc;

/// <summary>The model of a table template.</summary>
public sealed class TableModel
{
    private readonly Func<object, string?>? _rowUrl;

    internal TableModel(Type domainClass, IReadOnlyList<TableColumn> columns, IReadOnlyList<object> rows, TagSettings settings, Func<object, string?>? rowUrl)
    {
        DomainClass = domainClass;
        Columns = columns;
        Collection = rows;
        Settings = settings;
        _rowUrl = rowUrl;
    }

    /// <summary>The type whose properties are the columns.</summary>
    public Type DomainClass { get; }

    /// <summary>The columns, in order.</summary>
    public IReadOnlyList<TableColumn> Columns { get; }

    /// <summary>The column whose cells link to <see cref="RowUrl"/>: the first that is a plain value.</summary>
    public TableColumn? LinkColumn => field ??= Columns.FirstOrDefault(column => column.Node.Plan.IsPlainValue);

    /// <summary>The rows.</summary>
    public IReadOnlyList<object> Collection { get; }

    /// <summary>The tag's <c>caption</c>.</summary>
    public string? Caption { get; internal init; }

    /// <summary>The tag's <c>lead</c>, which gives the content of a cell before a row's columns.</summary>
    public Func<object, object?>? Lead { get; internal init; }

    /// <summary>The heading above the cells of <see cref="Lead"/>.</summary>
    public object? LeadHeader { get; internal init; }

    /// <summary>The display style of the cells: <c>table</c> unless the tag names another.</summary>
    public string? DisplayStyle => Settings.DisplayStyle;

    /// <summary>The tag's theme, else the app's.</summary>
    public string? Theme { get; internal init; }

    /// <summary>The tag's extra attributes, as text.</summary>
    public IReadOnlyDictionary<string, string> Attributes => Settings.Extra.Text;

    internal TagSettings Settings { get; }

    /// <summary>Where a row leads, by the tag's <c>row-url</c>.</summary>
    public string? RowUrl(object row) => _rowUrl?.Invoke(row);
}
