namespace FieldEncoding;

// The hundreds of an ID give its verdict. An ID is never reused: suppressions and baselines name it.
internal sealed partial class FindingRule
{
    public const string RawOutputId = "FE101";

    private const string OrRaw =
        "or, if no user can influence it, write `@Raw(Html.Encode({x}))` to keep stock Razor's output, "
        + "with `@* audit-ignore FE105: the reason *@` unless it holds only constants.";

    public static readonly FindingRule RawOutput = new(
        RawOutputId, Verdict.Unprotected, "Raw output of data",
        "is written with no escaping, so whoever controls its data can add markup or script.", "{detail}");

    public static readonly FindingRule NoCodec = new(
        "FE102", Verdict.Unprotected, "A codec that does not encode",
        "is written with no escaping, because its codec is {detail}.",
        "Put it inside `@using (WithCodec(\"auto\", \"auto\")) { … }`, or remove that rule.");

    public static readonly FindingRule HelperAttribute = new(
        "FE103", Verdict.Unprotected, "Data in a helper's handler or URL",
        "is escaped by the helper for HTML only, so its data can run as script.",
        "Write the element in the view, with the `{detail}` attribute on it, or pass the data in a `data-` attribute.");

    public static readonly FindingRule IntactString = new(
        "FE104", Verdict.Unprotected, "A script string under Intact",
        "reaches the script with its markup, which runs if the script gives it to `innerHTML` or its kin.",
        "Set `ScriptStrings` to `Guarded`, or write `{@x.EncodeAsJavaScript}` if the script uses it only as text.");

    public static readonly FindingRule WrongCodec = new(
        "FE105", Verdict.Unprotected, "Escaped for another place",
        "is escaped in a way that does not protect this place.", "{detail}");

    public static readonly FindingRule Directive = new(
        "FE106", Verdict.Unprotected, "Data as a whole Vue directive",
        "is all of a directive, so Vue runs it as code, as it does with stock Razor.",
        "Write `'{@x}'` to make it a string, or write the code in the view with the data as a value in it.");

    public static readonly FindingRule Code = new(
        "FE201", Verdict.ChangesMeaning, "Code that comes from data",
        "becomes a string, and no longer runs.", "Write the code in the view and pass data to it as arguments, " + OrRaw);

    public static readonly FindingRule StyleRules = new(
        "FE202", Verdict.ChangesMeaning, "Style rules that come from data",
        "stands for whole rules, which become `x-blocked`.", "Write the rules in the view with data as their values, " + OrRaw);

    public static readonly FindingRule Parameters = new(
        "FE203", Verdict.ChangesMeaning, "Parameters after a value",
        "becomes part of the parameter before it, with its `&` and `=` encoded.",
        "Write `&{@x}` if it holds more parameters, or join the two parts in one expression if they are one value.");

    public static readonly FindingRule EncodedTwice = new(
        "FE204", Verdict.ChangesMeaning, "A value that was encoded beforehand",
        "is encoded a second time.",
        "Remove the call to {detail}, and write the value as it is. If it has other uses that need the call, make it there.");

    public static readonly FindingRule Pattern = new(
        "FE205", Verdict.ChangesMeaning, "A pattern that comes from data",
        "is matched as literal text, and no longer as a pattern.",
        "Write `new RegExp('{@x}')` for a pattern, or `/(?:{@x})/` for literal text.");

    public static readonly FindingRule Scriptlet = new(
        "FE206", Verdict.ChangesMeaning, "Markup written to Output",
        "is escaped, where stock Razor wrote it as markup.", "Write `{@x}` for text, or write the markup in the view.");

    public static readonly FindingRule NeverWritten = new(
        "FE207", Verdict.ChangesMeaning, "A value that its place cannot take",
        "is left out or replaced.", "{detail}");

    public static readonly FindingRule Escaped = new(
        "FE301", Verdict.Mended, "Escaped for its place",
        "arrives as it is, where stock Razor could garble it or let it break out.", "Remove any escaping or unescaping done by hand.");

    public static readonly FindingRule GuardedString = new(
        "FE401", Verdict.DependsOnValue, "A script string under Guarded",
        "arrives intact, unless HTML could misread it: then it is escaped for HTML, as in stock Razor.",
        "Write `{@x.EncodeAsJavaScript}` if the script uses it only as text, or `{@x.EncodeAsHtml}` if it is always HTML.");

    public static readonly FindingRule Url = new(
        "FE402", Verdict.DependsOnValue, "A whole URL",
        "is blocked if its scheme or its type is not an allowed one.", "{detail}");

    public static readonly FindingRule Name = new(
        "FE403", Verdict.DependsOnValue, "A name that comes from data",
        "is replaced unless it is a harmless name.", "Write the name in the view, " + OrRaw);

    public static readonly FindingRule StyleValue = new(
        "FE404", Verdict.DependsOnValue, "A CSS value",
        "becomes `x-blocked` if it could leave its declaration, or leaves a bracket or a quote open.",
        "Put it inside quotes in the view, " + OrRaw);

    public static readonly FindingRule ScriptValue = new(
        "FE405", Verdict.DependsOnValue, "Text as a JavaScript value",
        "stays bare if it is a number, `true`, `false` or `null`, and is otherwise one string, never code.",
        "Put it inside quotes if it is always text, or pass the numbers or the object themselves.");

    public static readonly FindingRule LooseJson = new(
        "FE406", Verdict.DependsOnValue, "Raw JSON that may hold markup",
        "ends the script if a string in it holds `</script>`, which this serializer may leave unescaped.",
        "Remove the raw call: the serializer's result is recognized, and made safe.");

    public static readonly FindingRule Replaced = new(
        "FE407", Verdict.DependsOnValue, "A value that was replaced",
        "is not always written as it stands.", "{detail}");

    public static readonly FindingRule MarkupString = new(
        "FE408", Verdict.DependsOnValue, "A script string that holds HTML",
        "is escaped for HTML too, as in stock Razor, because the string has a tag or is given to `innerHTML` or its kin.",
        "Write `{@x.EncodeAsHtml}` to say so, or give the value a variable of its own.");

    public static readonly FindingRule UnknownPlace = new(
        "FE501", Verdict.NotKnown, "A place that cannot be known",
        "is escaped at run time for the place where it lands, but the audit cannot tell which: {detail}.", "");

    public static readonly FindingRule Unreadable = new(
        "FE502", Verdict.NotKnown, "A view that cannot be read",
        "was not audited: {detail}", "");

    public static readonly FindingRule NoReason = new(
        "FE503", Verdict.NotKnown, "A suppression without a reason",
        "suppresses nothing, because it gives no reason.", "Write `{x}: why this is safe`.");

    /// <summary>Whether a build shows it as a warning. The others are in the report.</summary>
    public bool IsWarning => Verdict >= Verdict.ChangesMeaning || this == Unreadable || this == NoReason;
}
