namespace FieldEncoding.Tracking;

/// <summary>What an attribute's value is.</summary>
internal enum AttributeKind : byte
{
    Text,
    Link,
    Image,
    ScriptSource,
    ImageSet,
    Animation,
    Script,

    /// <summary>A script that is run for its value: <c>x-data</c>, <c>:title</c>.</summary>
    Binding,

    /// <summary>As <see cref="Binding"/>, but a value that is all of it is taken for code: <c>v-if</c>.</summary>
    Directive,
    Json,
    Trigger,
    Style,
    Document,
    MetaContent,

    // The values of the rest decide how something else is read.
    ScriptType,
    HttpEquiv,
    AnnotationEncoding,
}

/// <summary>What browsers, htmx, Alpine and Vue do with attributes, by lower-case name.</summary>
internal static class Attributes
{
    public static AttributeKind Find(ReadOnlySpan<char> name, Element element) => name switch
    {
        "class" or "id" or "name" or "value" or "title" => AttributeKind.Text,
        "href" or "src" or "xlink:href" => element switch
        {
            Element.Img or Element.ImageHolder => AttributeKind.Image,
            Element.Script => AttributeKind.ScriptSource,
            _ => AttributeKind.Link,
        },
        "action" or "formaction" or "cite" or "codebase" or "longdesc" or "manifest" or "ping" or "xml:base" => AttributeKind.Link,
        "poster" or "background" => AttributeKind.Image,
        "srcset" or "imagesrcset" => AttributeKind.ImageSet,
        "style" => AttributeKind.Style,
        "srcdoc" => AttributeKind.Document,
        "data" when element == Element.Object => AttributeKind.Link,
        "to" or "from" or "by" or "values" when element == Element.Animation => AttributeKind.Animation,
        "type" when element == Element.Script => AttributeKind.ScriptType,
        "content" when element == Element.Meta => AttributeKind.MetaContent,
        "http-equiv" when element == Element.Meta => AttributeKind.HttpEquiv,
        "encoding" when element == Element.Annotation => AttributeKind.AnnotationEncoding,

        // Browsers keep adding events, so every other word that starts with "on" is taken for one.
        "on" or "one" or "once" or "only" or "online" or ['o', 'n', '-', ..] => AttributeKind.Text,
        ['o', 'n', ..] or ['@', _, ..] => AttributeKind.Script,
        [':', _, ..] => AttributeKind.Binding,
        ['#' or '.', _, ..] => AttributeKind.Directive,
        ['v', '-', .. var directive] => Vue(directive),
        ['x', '-', .. var directive] => Alpine(directive),
        ['h', 'x', '-', .. var rest] => Htmx(rest),
        _ when name.StartsWith("data-hx-") => Htmx(name["data-hx-".Length..]),
        _ when name.EndsWith(":href") => AttributeKind.Link,
        _ => AttributeKind.Text,
    };

    private static AttributeKind Htmx(ReadOnlySpan<char> name) => name switch
    {
        "get" or "post" or "put" or "patch" or "delete" or "push-url" or "replace-url" => AttributeKind.Link,
        "vals" or "headers" or "request" => AttributeKind.Json,
        "vars" or "on" or ['o', 'n', ':' or '-', ..] => AttributeKind.Script,
        "trigger" => AttributeKind.Trigger,
        _ => AttributeKind.Text,
    };

    // An app can define any other directive, and Vue reads its value as an expression too.
    private static AttributeKind Vue(ReadOnlySpan<char> name) => name switch
    {
        "" or "cloak" or "else" or "once" or "pre" => AttributeKind.Text,
        ['o', 'n', ':', ..] => AttributeKind.Script,
        _ => name.StartsWith("bind:") ? AttributeKind.Binding : AttributeKind.Directive,
    };

    private static AttributeKind Alpine(ReadOnlySpan<char> name) => (name.IndexOfAny(':', '.') is >= 0 and var end ? name[..end] : name) switch
    {
        _ when name is "sort:group" => AttributeKind.Text,
        _ when name is "mask:dynamic" => AttributeKind.Binding,
        "effect" or "init" or "intersect" or "on" or "resize" => AttributeKind.Script,
        "anchor" or "bind" or "data" or "for" or "html" or "id" or "if" or "model" or "modelable" or "show" or "sort" or "text" or "trap" => AttributeKind.Binding,
        _ => AttributeKind.Text,
    };
}
