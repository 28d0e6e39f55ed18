namespace FieldEncoding.AspNetCore;

/// <summary>The rules that come and go while one view runs, strongest first.</summary>
/// <param name="Tag">Rule 1: <c>encode-as</c> on an enclosing tag.</param>
/// <param name="TagHelper">Rule 2: <c>[EncodeAs]</c> on an enclosing tag's helper.</param>
/// <param name="Block">Rule 3: <c>WithCodec</c>.</param>
internal readonly record struct PolicyScopes(ChannelPolicy Tag, ChannelPolicy TagHelper, ChannelPolicy Block)
{
    public static PolicyScopes Empty { get; } = new(ChannelPolicy.Empty, ChannelPolicy.Empty, ChannelPolicy.Empty);

    public ViewPolicy Over(ViewPolicy view) => view.Under(Block).Under(TagHelper).Under(Tag);
}
