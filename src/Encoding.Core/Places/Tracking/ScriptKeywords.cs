namespace FieldEncoding.Tracking;

/// <summary>What a JavaScript word says about the token after it.</summary>
internal enum Keyword : byte
{
    None,

    /// <summary>An expression follows, or the rest of a name that begins so: <c>new</c>.</summary>
    Operator,

    /// <summary>An expression follows, and names hardly begin so: <c>typeof</c>.</summary>
    Prefix,

    /// <summary>An expression follows, unless the line ends: <c>return</c>.</summary>
    Return,

    /// <summary>A statement follows: <c>else</c>.</summary>
    Statement,

    /// <summary>A condition in parentheses follows, then a statement: <c>if</c>.</summary>
    Control,

    /// <summary>An operator in some functions and a variable in others: <c>await</c>.</summary>
    Contextual,

    /// <summary>A new name follows: <c>var</c>.</summary>
    Declaration,
    Function,
    Class,
    Async,

    /// <summary>A property whose value is parsed as HTML: <c>innerHTML</c>.</summary>
    HtmlProperty,

    /// <summary>jQuery's <c>html</c>.</summary>
    HtmlMethod,
    InsertAdjacentHtml,
    Document,
    Write,
}

/// <summary>A trie of keywords, so that the part of a word read so far is one small number and never the word itself.</summary>
internal static class ScriptKeywords
{
    public const byte NoWord = 0;
    public const byte Name = 1;
    public const byte Number = 2;

    private const int Letters = 'z' - 'A' + 1;

    private static readonly byte[] Steps = new byte[256 * Letters];
    private static readonly Keyword[] Kinds = Build(
        (Keyword.Operator, "case default delete extends in new"),
        (Keyword.Prefix, "instanceof throw typeof void"),
        (Keyword.Return, "return"),
        (Keyword.Statement, "break continue debugger do else finally try"),
        (Keyword.Control, "for if while with"),
        (Keyword.Contextual, "await of yield"),
        (Keyword.Declaration, "const let var"),
        (Keyword.Function, "function"),
        (Keyword.Class, "class"),
        (Keyword.Async, "async"),
        (Keyword.HtmlProperty, "innerHTML outerHTML"),
        (Keyword.HtmlMethod, "html"),
        (Keyword.InsertAdjacentHtml, "insertAdjacentHTML"),
        (Keyword.Document, "document"),
        (Keyword.Write, "write writeln"));

    public static Keyword KindOf(byte word) => Kinds[word];

    public static byte Next(byte word, char c)
    {
        if (word == Number || (word == NoWord && char.IsAsciiDigit(c)))
        {
            return Number;
        }

        return char.IsAsciiLetter(c) ? Math.Max(Steps[(word * Letters) + (c - 'A')], Name) : Name;
    }

    private static Keyword[] Build(params (Keyword Kind, string Words)[] groups)
    {
        var kinds = new Keyword[256];
        var last = Number;
        foreach (var (kind, words) in groups)
        {
            foreach (var word in words.Split(' '))
            {
                var node = NoWord;
                foreach (var c in word)
                {
                    ref var step = ref Steps[(node * Letters) + (c - 'A')];
                    node = step == 0 ? step = ++last : step;
                }

                kinds[node] = kind;
            }
        }

        return kinds;
    }
}
