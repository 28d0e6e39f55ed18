using System.Globalization;
using FieldEncoding.Expressions;
using Microsoft.AspNetCore.Html;

namespace FieldEncoding.Tests.Places;

public sealed class BufferTests
{
    private const int Megabyte = 1 << 20;

    [Fact]
    public void Rows_of_a_table_allocate_nothing()
    {
        // The default rules are shared with the property tests, whose random documents take up all the room for places.
        using var buffer = Create(FreshRules());

        Assert.Equal(0, Allocations.Of(() => WriteRow(buffer)));
        Assert.Equal("<a href=\"/b/a?q=%C3%A9\" title=\"&lt;\" onclick=\"f('\\u0027')\">b</a><i class='c'>", buffer.Text.ToString());

        static void WriteRow(DocumentBuffer buffer)
        {
            buffer.Clear();
            foreach (var (literal, value) in (ReadOnlySpan<(string, string)>)[("<a href=\"/b/", "a"), ("?q=", "é"), ("\" title=\"", "<"), ("\" onclick=\"f('", "'"), ("')\">", "b")])
            {
                buffer.WriteLiteral(literal);
                buffer.WriteValue(value, new("row.Value", 1, null));
            }

            buffer.WriteMarkup("</a><i cla");
            buffer.WriteMarkup("ss='c'");
            buffer.WriteLiteral(">");
        }
    }

    [Fact]
    public void Only_the_compilers_strings_are_remembered()
    {
        var start = FreshRules().Start(null);
        var made = string.Create(CultureInfo.InvariantCulture, $"<b id={Guid.NewGuid()}>");
        using var buffer = Create(start.Rules);
        buffer.WriteLiteral(made);
        buffer.WriteLiteral("<b>");

        Assert.Null(start.By(made));
        Assert.Same(start, start.By("<b>")?.End);
    }

    [Fact]
    public void Threads_share_what_they_learn()
    {
        var start = FreshRules().Start(null);
        var literals = Enumerable.Range(0, 2_000).Select(i => string.Intern(i % 2 == 0 ? $"<a id={i}>" : $"<script id={i}>")).ToArray();

        Parallel.For(0, 4, _ => Array.ForEach(literals, literal => Assert.NotNull(start.By(literal)?.End ?? start.Learn(literal))));

        Assert.All(literals, (literal, i) => Assert.Equal(i % 2 == 0, start.Learn(literal)!.IsBetweenTags));
    }

    [Fact]
    public void A_literal_that_the_collector_moves_is_found_again()
    {
        var start = FreshRules().Start(null);
        var literals = Enumerable.Range(0, 200).Select(i => string.Intern($"<script id={Guid.NewGuid()}>")).ToArray();
        var ends = Array.ConvertAll(literals, start.Learn);

        GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: true);

        Assert.All(ends, end => Assert.False(end!.IsBetweenTags));
        Assert.Equal(ends, literals.Select(literal => start.By(literal)?.End ?? start.Learn(literal)));
    }

    [Fact]
    public void A_child_is_copied_only_where_it_started_and_with_nothing_held_back()
    {
        using var parent = Create();
        parent.WriteLiteral("<a href='");
        using var child = new DocumentBuffer(parent.Place, new(PlaceRules.Default));
        using var elsewhere = Create();
        child.WriteValue("page", default);

        Assert.Equal("", child.Text.ToString());
        Assert.False(parent.CanAppend(child));
        Assert.False(parent.CanAppend(elsewhere));

        child.WriteLiteral("?a=");
        Assert.True(parent.CanAppend(child));
        parent.Append(child);
        parent.WriteValue("&", default);
        Assert.Equal("<a href='page?a=%26", parent.Text.ToString());
    }

    // Any of these would take hours if its cost were quadratic.
    [Theory]
    [InlineData("", "<", "")]
    [InlineData("<a ", "b", ">")]
    [InlineData("<a b=", "'\"", " >")]
    [InlineData("<a onclick='", "&#", "'>")]
    [InlineData("<a onclick='", "&a;", "'>")]
    [InlineData("<a href='", "a", "'>")]
    [InlineData("<script>", "<", "</script>")]
    [InlineData("<script>", "`${", "</script>")]
    [InlineData("<script>", "?", "</script>")]
    [InlineData("<style>a{b:", "(", "</style>")]
    [InlineData("<!--", "-", "-->")]
    [InlineData("", "<svg>", "<p>")]
    [InlineData("<iframe srcdoc='", "<iframe srcdoc=", "'></iframe>")]
    public void A_megabyte_of_one_thing_is_followed_and_then_left(string start, string repeated, string end)
    {
        var text = string.Concat(Enumerable.Repeat(repeated, Megabyte / repeated.Length));
        using var buffer = Create();
        buffer.WriteMarkup(start);
        buffer.WriteValue(text, default);
        buffer.WriteMarkup(text);
        buffer.WriteMarkup(end + " ");

        Assert.Equal(buffer.Start, buffer.Place);
    }

    [Fact]
    public void Past_a_nesting_limit_values_are_left_out_until_the_element_ends()
    {
        var (page, deep) = (new Page(), "<script>" + new string('[', 64) + "`${");

        Assert.Equal(deep + "null, 1</script>b", page.Render(deep + "§, §</script>§", "a", 1, "b"));
        Assert.Equal(FindingKind.Blocked, Assert.Single(page.Findings).Kind);
    }

    [Fact]
    public void A_deeply_nested_value_does_not_cost_the_values_after_it()
    {
        var deep = new string('[', 100) + new string(']', 100);

        Assert.Equal($"<script>f({deep}, 'a b')", Page.Html("<script>f(§, '§')", deep, "a b"));
    }

    [Fact]
    public void Raw_markup_cannot_fill_the_shared_places()
    {
        var rules = FreshRules();
        Render(0);
        var count = rules.SharedPlaceCount;
        Array.ForEach([.. Enumerable.Range(1, 200)], Render);

        Assert.Equal(count, rules.SharedPlaceCount);

        void Render(int user)
        {
            var brackets = Brackets(user + 256);
            foreach (var raw in new[] { "<script>" + brackets, "<style>" + new string('{', user + 2), $"<a{user}", $"<iframe srcdoc='<a onclick={brackets}" })
            {
                using var buffer = Create(rules);
                buffer.WriteValue(EncodedValue.Raw(raw), default);
                buffer.WriteValue("a", default);
                buffer.WriteLiteral("+");
                buffer.WriteValue(1, default);
                Assert.NotEqual(buffer.Start, buffer.Place);
            }
        }
    }

    [Fact]
    public void Values_are_still_escaped_when_there_is_no_room_for_more_places()
    {
        var rules = FreshRules();
        for (var i = 1 << 14; i < 1 << 15; i++)
        {
            rules.Start(null).Learn(string.Intern("<script>" + Brackets(i)));
        }

        var html = new Page { Options = new(rules) }.Render("<a href=\"?q=§\" onclick=\"f('§')\">§</a>", "&", "'", "<");

        Assert.Equal("<a href=\"?q=%26\" onclick=\"f('\\u0027')\">&lt;</a>", html);
        Assert.Equal(8_192, rules.SharedPlaceCount);
    }

    [Fact]
    public void Half_a_surrogate_pair_does_not_make_a_stream_throw()
    {
        using var bytes = new MemoryStream();
        using (var output = new StreamWriter(bytes))
        using (var document = new DocumentWriter(output))
        {
            document.WriteValue("\udc00a\ud83d").WriteValue("\ude00\ud800");
        }

        Assert.Equal("\ufffda😀\ufffd"u8.ToArray(), bytes.ToArray());
    }

    [Theory]
    [InlineData("(")]
    [InlineData("$\"{")]
    [InlineData("a ? ")]
    public void Source_text_that_nests_too_deeply_is_data(string repeated) =>
        Assert.True(Expression.Read(string.Concat(Enumerable.Repeat(repeated, 100_000)) + "\"a\"").IsPlainData);

    [Fact]
    public void The_public_writer_needs_no_Razor()
    {
        using var output = new StringWriter();
        var (query, link, page) = ("a&b", "javascript:f()", "next");
        var document = new DocumentWriter(output);
        document.WriteMarkup("<a href='?q=").WriteValue(query).WriteMarkup("&r=").WriteValue(Uri.EscapeDataString(query)).WriteValue(new HtmlString("'>"));
        document.WriteMarkup("<a href='").WriteValue(link).WriteMarkup("'><a href='").WriteValue(page);
        document.Dispose();

        Assert.Equal("<a href='?q=a%26b&r=a%26b'><a href='about:invalid#blocked'><a href='next", output.ToString());
        Assert.StartsWith("Blocked a value in the start of a URL.", Assert.Single(document.Warnings));
        Assert.Throws<ObjectDisposedException>(() => document.WriteValue(1));
    }

    private static DocumentBuffer Create() => Create(PlaceRules.Default);

    private static DocumentBuffer Create(PlaceRules rules) => new(rules.Start(null), new(rules));

    private static PlaceRules FreshRules() => new([], [], [], new());

    /// <summary>A different nesting for each number.</summary>
    private static string Brackets(int number) => Convert.ToString(number, 2).Replace('0', '(').Replace('1', '[');
}
