using Microsoft.AspNetCore.Html;

namespace FieldEncoding;

/// <summary>A resolved name, or chain of names. Immutable.</summary>
internal sealed class Codec
{
    private readonly CodecStep[] _steps;
    private readonly CodecStep[] _stepsForText;
    private readonly CodecStep? _onlyStep;
    private readonly EscapeTable? _onlyTable;
    private readonly EncodingHistory[] _histories;

    public Codec(string name, CodecStep[] steps)
    {
        Name = name;
        _steps = steps;

        // Text skips the second half of "url,url", so the decoder must skip it too.
        var applied = new List<CodecStep>();
        var histories = new List<EncodingHistory> { EncodingHistory.Empty };
        foreach (var step in steps.Where(step => step != IdentityStep.None))
        {
            if (!histories[^1].Skips(step))
            {
                applied.Add(step);
                histories.Add(histories[^1].Then(step.Name, step.Safety));
            }
        }

        _histories = [.. histories];
        _stepsForText = applied.Count > 0 ? [.. applied] : [IdentityStep.None];
        _onlyStep = _stepsForText is [var only] ? only : null;
        _onlyTable = (_onlyStep as EscapeStep)?.Escapes;
        IsAuto = name == "auto";
        IsNone = _onlyStep == IdentityStep.None;
        IsRaw = _onlyStep == IdentityStep.Raw;
        IsHtml = !IsAuto && _onlyStep?.Safety == Safety.HtmlEscaped;
        IsHtmlSafe = histories[^1].Safety is Safety.HtmlEscaped or Safety.Inert;
        CanEncode = steps.All(step => step.CanEncode);
        EncodesByCharacter = _stepsForText.All(step => step.EncodesByCharacter);
    }

    /// <summary>The canonical lower-case names, joined by commas.</summary>
    public string Name { get; }

    public bool IsAuto { get; }

    public bool IsNone { get; }

    public bool IsRaw { get; }

    /// <summary>Whether this is <c>html</c>, <c>xml</c> or <c>html4</c> alone.</summary>
    public bool IsHtml { get; }

    /// <summary>Whether encoded text may stand in HTML text or a quoted attribute as it is.</summary>
    public bool IsHtmlSafe { get; }

    public bool CanEncode { get; }

    /// <summary>Whether text may be cut between any two code points and encoded piece by piece.</summary>
    public bool EncodesByCharacter { get; }

    /// <summary>Applies each codec that the value still needs. Other <see cref="IHtmlContent"/> counts as finished markup.</summary>
    public EncodedValue? Encode(object? value, CodecParameters? parameters = null)
    {
        if (value is null)
        {
            return null;
        }

        var encoded = value is IHtmlContent content ? EncodedValue.From(content) : null;
        foreach (var step in _steps)
        {
            var history = encoded?.History ?? EncodingHistory.Empty;
            if (step == IdentityStep.None || history.Skips(step))
            {
                continue;
            }

            var input = encoded?.Value ?? value;
            var result = step.Encode(input, parameters ?? CodecParameters.Empty);
            if (result is null)
            {
                return null;
            }

            encoded = result is EncodedValue own
                ? new(own.Value, history.Then(step.Name, own.History.Safety))
                : new(result as byte[] ?? (object)ValueText.Of(result), After(history, step))
                {
                    IsJsonDocument = step is JsonStep && JsonStep.IsDocument(input),
                };
        }

        return encoded ?? new(ValueText.Of(value), EncodingHistory.None);
    }

    /// <summary>Encodes plain text. The built-in escapes allocate nothing.</summary>
    public void Encode(ReadOnlySpan<char> text, CharBuffer output)
    {
        if (_onlyTable is not null)
        {
            _onlyTable.Escape(text, output);
        }
        else if (_onlyStep is not null)
        {
            _onlyStep.Encode(text, output);
        }
        else if (EncodesByCharacter)
        {
            EncodeInTurn(_stepsForText, text, output);
        }
        else
        {
            // A link may hand bytes to the next one.
            output.Append(Encode(text.ToString())?.ToString() ?? "");
        }
    }

    public object? Decode(object? value, CodecParameters parameters)
    {
        for (var i = _stepsForText.Length - 1; i >= 0 && value is not null; i--)
        {
            value = _stepsForText[i].Decode(value is IHtmlContent content ? EncodedValue.From(content).Value : value, parameters);
        }

        return value;
    }

    public override string ToString() => Name;

    private static void EncodeInTurn(ReadOnlySpan<CodecStep> steps, ReadOnlySpan<char> text, CharBuffer output)
    {
        if (steps.Length == 1)
        {
            steps[0].Encode(text, output);
            return;
        }

        using var between = new CharBuffer();
        steps[0].Encode(text, between);
        EncodeInTurn(steps[1..], between.Span, output);
    }

    /// <summary>Values that began as plain text share their histories.</summary>
    private EncodingHistory After(EncodingHistory history, CodecStep step)
    {
        var index = Array.IndexOf(_histories, history, 0, _histories.Length - 1);
        return index >= 0 && _stepsForText[index] == step ? _histories[index + 1] : history.Then(step.Name, step.Safety);
    }
}
