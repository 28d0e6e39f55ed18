using CsCheck;

namespace FieldEncoding.Tests.Places;

/// <summary>A generated view, whose script takes two values in strings and passes them on to HTML.</summary>
/// <param name="Script">The script, with a <c>§</c> for each value. It needs an element <c>t</c>, jQuery, and a function <c>toast</c>.</param>
/// <param name="First">The value of <c>a</c>.</param>
/// <param name="Second">The value of <c>b</c>.</param>
/// <param name="UsesBoth">Whether the markup has both values in it.</param>
internal sealed record PassingView(string Script, string First, string Second, bool UsesBoth)
{
    /// <summary>The names among the values' pieces that make a handler, a URL or a style, by the HTML standard.</summary>
    public static string[] ActiveAttributes { get; } = ["onclick", "onerror", "onfocus", "href", "src", "srcdoc", "style", "action", "background"];

    /// <summary>Ways to give the markup <c>h</c> to a parser.</summary>
    public static string[] Sinks { get; } =
    [
        "t.innerHTML = h", "t.innerHTML += h", "t.insertAdjacentHTML('beforeend', h)", "toast(h)", "$(t).append(h)", "$(t).html(h)", "$(t).prepend(h)",
        "[h].forEach(x => t.innerHTML = x)", "t['inner' + 'HTML'] = h", "Object.assign(t, { innerHTML: h })",
    ];

    private static readonly Gen<string> Holders = Gen.OneOf(
        "var _ = '§'", "var _ = \"§\"", "var _ = `§`", "var _ = ''; _ += '§'", "var _ = ['', '§'][1]", "var _ = ({ k: \"§\" }).k", "var _ = String('§')",
        "var _ = (() => '§')()", "var _ = true ? '§' : ''", "var _ = `${'§'}`");

    private static readonly Gen<string> Shapes = Gen.OneOf(
        "a", "'<p>' + a + '</p>'", "'<p>' + a + 'b</p>'", "'<a title=\"' + a + '\" class=\"c\">x</a>'", "`<a title='${a}'>x</a>`", "'<textarea>' + a + '</textarea>'",
        "a + b", "'<p>' + a + b + '</p>'", "'<a title=\"' + a + b + '\">x</a>'", "'<a title=\"' + a + ' ' + b + '\">x</a>'", "`<img alt='${a}${b}'>`",
        "`<img alt='${b}, ${a}'>`", "`<a title='${a}' lang='${b}'>x</a>`", "`<a title=\"${a}\">${b}</a>`");

    private static readonly Gen<string> Soup = Generated.Soup(
        5, [
            "x", " ", " ", "\n", "/", "'", "\"", "=", "=f() ", "<", ">", "<i", "<i>", "</p>", "</textarea>", "<!--", "<img src=x onerror=f()>", "&", "&lt;", "&copy",
            "amp;", "#60;", "\\", "`", "é", "O'Neil", "o", "on", "nclick", "click", "s", "rc", "tyle", "h", "ref", "b", "ackground", "data-a", .. ActiveAttributes,
        ]);

    // Chance alone would seldom cut one attribute in two.
    private static readonly Gen<(string, string)> Halves = Gen.Select(
        Gen.OneOf("x'", "x\"", "x' ", "5\" ", "'\"/"), Gen.OneOf(ActiveAttributes), Gen.OneOf("=f() ", " =f() "), Gen.Int[0, 12], Gen.Bool,
        (quote, name, value, cut, isUpper) =>
        {
            var attribute = (isUpper ? name.ToUpperInvariant() : name) + value;
            return (quote + attribute[..(cut % (name.Length + 2))], attribute[(cut % (name.Length + 2))..]);
        });

    public static Gen<PassingView> Any(params string[] sinks) => Gen.Select(
        Holders, Holders, Shapes, Gen.OneOf(sinks), Gen.OneOf(Gen.Select(Soup, Soup), Halves),
        (first, second, shape, sink, values) => new PassingView(
            $"{first.Replace('_', 'a')};\n{second.Replace('_', 'b')};\nvar h = {shape};\n{sink};",
            values.Item1,
            values.Item2,
            shape.Contains("+ b") || shape.Contains("{b}")));

    /// <summary>What ours has that stock's lacks: an element, an attribute that acts, or any attribute that one value alone gave a value.</summary>
    /// <param name="ours">Each element's name, and after it the names of its attributes that have a value.</param>
    /// <param name="stock">The same for stock Razor.</param>
    public List<string> Extras(IEnumerable<string[]> ours, IEnumerable<string[]> stock)
    {
        var extras = Parts(ours).ToList();
        foreach (var part in Parts(stock))
        {
            extras.Remove(part);
        }

        return extras;

        IEnumerable<string> Parts(IEnumerable<string[]> elements) => elements.SelectMany(element =>
            element.Skip(1).Where(name => !UsesBoth || ActiveAttributes.Contains(name)).Select(name => $"{element[0]}[{name}]").Append(element[0]));
    }
}
