namespace FieldEncoding.Writing;

/// <summary>The placeholders for refused values, and what the log advises.</summary>
internal static class Remedies
{
    public const string BlockedUrl = "about:invalid#blocked";
    public const string BlockedName = "x-blocked";

    public const string Scheme = "The URL's scheme is not allowed here. Add it to UrlSchemes in the settings, where * allows all that run no code, or use Raw if no user can influence the URL.";
    public const string MediaType = "Data may give a data: URL only a type that is known not to be a page or code. Write the type in the view, or serve the content from a URL of its own.";
    public const string ActiveData = "Data cannot be part of a data: URL that holds a document or code. Serve the content from a URL of its own.";
    public const string Name = "Data may give only a harmless name. Write the name in the view, or use Raw if no user can influence it.";
    public const string Trigger = "htmx runs what is between square brackets. Write the brackets in the view.";
    public const string Style = "The value could leave its declaration, or has an unclosed bracket or quote. Put it inside quotes in the view, or use Raw if no user can influence it.";
    public const string Identifier = "Characters that cannot be part of a name became underscores. Put the value inside a string, as in rows['…'].";
    public const string Code = "Data does not run, so the value became a string. Write the code in the view, or use Raw if no user can influence it.";
    public const string Items = "The text looks like several numbers, but it is one value and became one string. Join the numbers in the view, or put quotes around the value.";
    public const string MarkupString = "The string has an HTML tag, or is given to innerHTML or its kin, so the value was escaped for HTML too. Use EncodeAsHtml() to say so, or give the value a variable of its own to get it intact.";
    public const string Guarded = "HTML could misread the value, so the script got it escaped for HTML, as with stock Razor. If the script never passes it on to HTML, write EncodeAsJavaScript() to get it intact. If it does, write EncodeAsHtml().";
    public const string Interpolated = "The interpolated string was taken for code, and a hole in it for a string of its own. If it is all one text, put quotes around the expression in the view.";
    public const string Directive = "Data does not run, so the value became a string. Put quotes around it in the view to say so, or use Raw if it is code that no user can influence.";
    public const string ScriptUrl = "The browser shows the string that a javascript: URL ends in as a page, so it cannot hold markup. Put the code inside void(…), or in an onclick attribute.";
    public const string Ambiguous = "The value fits more than one of the expression's strings, so it was taken for the one with the least code. Choose between them with @if.";
    public const string NoJson = "The value has no JSON (a cycle, NaN, or a member that cannot be read), so null was written. Pass an object with just the members that the script needs.";
    public const string TooDeep = "The text before it nests too deeply, has a tag that is not valid JSX, or puts an element inside an SVG script or style. Move the value to an element of its own.";
    public const string CsvCell = "The cell began in other output, so it could not be quoted and separators became spaces. Put quotes around the cell in the view.";
    public const string ChangedString = "Enforce gives the script the value itself, no longer escaped for HTML. If the string reaches innerHTML, jQuery's html() or anything else that parses it, write EncodeAsHtml() or use textContent. Otherwise remove any escaping or unescaping done by hand.";
    public const string ChangedGuardedString = "Enforce gives the script the value itself, as HTML cannot misread it. Remove any escaping done by hand. A function that undoes Razor's escaping can stay.";
    public const string Changed = "Enforce delivers the value itself, escaped for this place. Remove any escaping or unescaping done by hand, and use Raw if the value is the view's own code.";
}
