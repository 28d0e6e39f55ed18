namespace FieldEncoding.Tests.Places;

/// <summary>Renders a template in which each <c>§</c> is a value.</summary>
internal sealed class Page : IFindingSink
{
    public string? Type { get; init; }

    public string? Source { get; init; }

    public DocumentOptions Options { get; init; } = new(PlaceRules.Default);

    /// <summary>Most tests are about where a value lands, which shows best when it arrives as it is.</summary>
    public ScriptStrings ScriptStrings { get; init; } = ScriptStrings.Intact;

    public List<Finding> Findings { get; } = [];

    public static string Html(string template, params object?[] values) => new Page().Render(template, values);

    public static Place After(string markup, string? type = null)
    {
        using var buffer = new DocumentBuffer(PlaceRules.Default.Start(type), new(PlaceRules.Default));
        buffer.WriteMarkup(markup);
        return buffer.Place;
    }

    /// <summary>
    /// Renders twice: as a view does, and sending each character of the static text as soon as it is settled.
    /// The last value fills the remaining holes.
    /// </summary>
    public string Render(string template, params object?[] values)
    {
        var parts = template.Split('§');
        var options = Options with { ScriptStrings = ScriptStrings };
        using var whole = new DocumentBuffer(options.Rules.Start(Type), options with { Findings = this });
        using var streamed = new DocumentBuffer(whole.Start, options);
        using var sent = new CharBuffer();
        for (var i = 0; i < parts.Length; i++)
        {
            if (i > 0)
            {
                var value = values[Math.Min(i, values.Length) - 1];
                whole.WriteValue(value, new(Source, i, null));
                streamed.WriteValue(value, new(Source, i, null));
            }

            whole.WriteLiteral(string.Intern(parts[i]));
            foreach (var c in parts[i])
            {
                sent.Append(streamed.Text);
                streamed.Clear();
                streamed.WriteMarkup([c]);
            }
        }

        whole.Complete();
        streamed.Complete();
        sent.Append(streamed.Text);
        Assert.Equal(whole.Text.ToString(), sent.ToString());
        return sent.ToString();
    }

    public void Report(in Finding finding, in ValueSource source) => Findings.Add(finding);
}
