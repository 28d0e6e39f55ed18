namespace FieldEncoding;

/// <summary>Stands in for a codec that is created when it is used, and so cannot show its halves through its own type.</summary>
internal interface ICodecProxy : IValueEncoder, IValueDecoder
{
    Type CodecType { get; }
}
