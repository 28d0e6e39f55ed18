using System.Collections.Immutable;

namespace FieldEncoding;

/// <summary>The codecs that a value has been through, and so the ones that it no longer needs.</summary>
internal sealed class EncodingHistory
{
    /// <summary>
    /// The index of the first codec whose promise still holds. A later codec that can write any character ends it:
    /// after <c>url,base64</c> the text has <c>+</c> in it again.
    /// </summary>
    private readonly int _firstInForce;

    private readonly ImmutableArray<string> _names;

    private EncodingHistory(ImmutableArray<string> names, Safety safety, int firstInForce)
    {
        _names = names;
        _firstInForce = firstInForce;
        Names = names;
        Safety = safety;
    }

    public static EncodingHistory Empty { get; } = new([], Safety.Text, 0);

    public static EncodingHistory None { get; } = Empty.Then("none", Safety.Text);

    public static EncodingHistory Raw { get; } = Empty.Then("raw", Safety.Raw);

    /// <summary>For content that a helper or a view has rendered.</summary>
    public static EncodingHistory Markup { get; } = Empty.Then("html", Safety.Markup);

    public IReadOnlyList<string> Names { get; }

    public Safety Safety { get; }

    public EncodingHistory Then(string name, Safety safety) =>
        new(_names.Add(name), safety, safety is Safety.Inert or Safety.HtmlEscaped ? _firstInForce : _names.Length);

    public bool Skips(CodecStep step) => Safety == Safety.Raw || step.Safety switch
    {
        Safety.HtmlEscaped => Safety != Safety.Text,

        // Another profile may allow less, and a second pass under the same one changes nothing.
        Safety.Markup => false,
        _ => _names.IndexOf(step.Name, _firstInForce) >= 0,
    };
}
