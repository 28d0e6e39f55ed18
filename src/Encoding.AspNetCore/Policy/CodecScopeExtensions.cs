using Microsoft.AspNetCore.Mvc.Rendering;

namespace FieldEncoding.AspNetCore;

/// <summary>Lets a tag helper choose the codecs for its body.</summary>
public static class CodecScopeExtensions
{
    /// <summary>Changes the view's codecs until the result is disposed. Scopes nest, and end at the edge of the view.</summary>
    /// <param name="context">The tag helper's <c>[ViewContext]</c>.</param>
    /// <param name="expression">The codec for <c>@x</c>. Null, as for the others, leaves the channel as it is.</param>
    /// <param name="scriptlet">The codec for <c>Output.Write(x)</c>.</param>
    /// <param name="taglib">The codec for content that tag helpers add.</param>
    /// <param name="staticParts">The codec for the view's own markup.</param>
    /// <returns>The scope, for a <c>using</c> statement.</returns>
    /// <exception cref="CodecException">A name is unknown.</exception>
    /// <exception cref="InvalidOperationException">The view is not under the policy, so the codec could not be applied.</exception>
    public static IDisposable WithCodec(
        this ViewContext context, string? expression = null, string? scriptlet = null, string? taglib = null, string? staticParts = null)
    {
        ArgumentNullException.ThrowIfNull(context);
        var writer = context.Writer as MarkupWriter ?? RenderState.Find(context.HttpContext)?.Current;
        var view = writer is not null && (writer == context.Writer || writer.Host == context.Writer) ? writer.Author : null;
        return (view ?? throw NotCovered()).WithCodec(expression, scriptlet, taglib, staticParts);
    }

    internal static InvalidOperationException NotCovered() => new(
        "WithCodec needs a view that is under the encoding policy. Call AddFieldEncoding(), and reference FieldEncoding.AspNetCore from the view's project.");
}
