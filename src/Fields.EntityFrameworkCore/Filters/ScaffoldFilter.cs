namespace Fields.EntityFrameworkCore;

/// <summary>One control of a filter's form.</summary>
/// <param name="Type">The type of its <c>input</c>: <c>checkbox</c>, <c>date</c>, <c>time</c>, <c>number</c> or <c>search</c>.</param>
/// <param name="Name">Its parameter in the query string.</param>
/// <param name="Value">What it holds, or what a checkbox sends.</param>
/// <param name="Label">What it is called.</param>
/// <param name="IsChecked">Whether a checkbox is ticked.</param>
public sealed record ScaffoldFilterInput(string Type, string Name, string Value, string Label, bool IsChecked = false);

/// <summary>One of a list's filters, as the query string has set it.</summary>
public sealed class ScaffoldFilter
{
    private readonly ScaffoldList _list;
    private readonly FilterForm _form;

    internal ScaffoldFilter(ScaffoldList list, FilterForm form) => (_list, _form) = (list, form);

    /// <summary>What it is called: "Status".</summary>
    public string Label => _form.Label;

    /// <summary>What it lets through: "Status: Paid, Shipped". Null while it is off.</summary>
    public string? Summary => _form.Summary;

    /// <summary>A sentence for each of its values that makes no sense. The list is then empty.</summary>
    public IReadOnlyList<string> Mistakes => _form.Mistakes;

    /// <summary>The controls of its form. It has none if it is a switch, or if only a link can set it.</summary>
    public IReadOnlyList<ScaffoldFilterInput> Inputs => _form.Inputs;

    /// <summary>The rest of the query string, for its form to send again.</summary>
    public IEnumerable<KeyValuePair<string, string>> OtherParameters => _list.Without(["page", .. _form.Parameters]);

    /// <summary>The URL of the list without this filter.</summary>
    public string ClearUrl => _list.UrlOf(OtherParameters);

    /// <summary>For a condition of the description's own, the URL that turns it on or off.</summary>
    public string? SwitchUrl => !_form.IsSwitch ? null : Summary is null ? _list.UrlOf([.. OtherParameters, new(_form.NameOf(""), "true")]) : ClearUrl;
}
