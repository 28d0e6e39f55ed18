namespace FieldEncoding.Writing;

/// <summary>The placeholders for refused values, and the reasons that a value is not written as it stands.</summary>
internal static class Remedies
{
    public const string BlockedUrl = "about:invalid#blocked";
    public const string BlockedName = "x-blocked";

    public static readonly Remedy Name = new(FindingRule.Name);
    public static readonly Remedy Style = new(FindingRule.StyleValue);
    public static readonly Remedy StyleRules = new(FindingRule.StyleRules);
    public static readonly Remedy Code = new(FindingRule.Code);
    public static readonly Remedy Items = new(FindingRule.ScriptValue);
    public static readonly Remedy MarkupString = new(FindingRule.MarkupString);
    public static readonly Remedy Guarded = new(FindingRule.GuardedString);

    public static readonly Remedy Scheme = new(
        FindingRule.Url,
        "Add the scheme to `UrlSchemes`, where `*` allows all that run no code, or use `Raw` if no user can influence the URL.");

    public static readonly Remedy MediaType = new(
        FindingRule.Url,
        "Data may give a data: URL only a type that is not a page or code: write the type in the view, or serve the content from a URL.");

    public static readonly Remedy ActiveData = new(
        FindingRule.NeverWritten,
        "Data cannot be part of a data: URL that holds a document or code. Serve the content from a URL of its own.");

    public static readonly Remedy TooDeep = new(
        FindingRule.NeverWritten,
        "The text before it nests too deeply, has a tag that is not valid JSX, or puts an element inside an SVG script or style. "
        + "Move the value to an element of its own.");

    public static readonly Remedy Trigger = new(
        FindingRule.Replaced, "htmx runs what is between square brackets, so data may not have any. Write the brackets in the view.");

    public static readonly Remedy Interpolated = new(
        FindingRule.Replaced,
        "The interpolated string is taken for code, and a hole in it for a string of its own. "
        + "If it is all one text, put quotes around the expression in the view.");

    public static readonly Remedy ScriptUrl = new(
        FindingRule.Replaced,
        "The browser shows the string that a javascript: URL ends in as a page, so it cannot hold markup. "
        + "Put the code inside `void(…)`, or in an `onclick` attribute.");

    public static readonly Remedy Ambiguous = new(
        FindingRule.Replaced,
        "It fits more than one of the expression's strings, and is taken for the one with the least code. Choose between them with `@if`.");

    public static readonly Remedy NoJson = new(
        FindingRule.Replaced,
        "It has no JSON (a cycle, NaN, or a member that cannot be read), so null is written. "
        + "Pass an object with just the members that the script needs.");

    public static readonly Remedy CsvCell = new(
        FindingRule.Replaced,
        "The cell began in other output, so it cannot be quoted and separators become spaces. Put quotes around the cell in the view.");
}
