using Microsoft.AspNetCore.Html;

namespace FieldEncoding;

/// <summary>An app's or a plugin's codec.</summary>
internal sealed class CustomStep(string name, Safety safety, object codec) : CodecStep(name, safety)
{
    private readonly Type _type = (codec as ICodecProxy)?.CodecType ?? codec.GetType();

    public override bool CanEncode => _type.IsAssignableTo(typeof(IValueEncoder));

    public override object? Encode(object value, CodecParameters parameters)
    {
        if (!CanEncode)
        {
            throw new CodecException($"The codec '{Name}' only decodes: {_type.Name} does not implement {nameof(IValueEncoder)}.");
        }

        var result = ((IValueEncoder)codec).Encode(value, parameters);
        return result is IHtmlContent content ? EncodedValue.From(content) : result;
    }

    public override object? Decode(object value, CodecParameters parameters) =>
        _type.IsAssignableTo(typeof(IValueDecoder))
            ? ((IValueDecoder)codec).Decode(value, parameters)
            : throw new CodecException($"The codec '{Name}' only encodes: {_type.Name} does not implement {nameof(IValueDecoder)}.");
}
