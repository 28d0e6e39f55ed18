namespace FieldEncoding.AspNetCore.Tests;

/// <summary>Wraps a value in the codec's name, so that a page shows which rule won.</summary>
public abstract class RuleMarker : IValueEncoder
{
    public object? Encode(object value, CodecParameters parameters) => $"{GetType().Name[..^"Codec".Length].ToLowerInvariant()}({value})";
}

public sealed class OneCodec : RuleMarker;

public sealed class TwoCodec : RuleMarker;

public sealed class ThreeCodec : RuleMarker;

public sealed class FourCodec : RuleMarker;

public sealed class FiveCodec : RuleMarker;

public sealed class SixCodec : RuleMarker;

public sealed class ControllerCodec : RuleMarker;

public sealed class SevenCodec : RuleMarker;

public sealed class EightCodec : RuleMarker;
