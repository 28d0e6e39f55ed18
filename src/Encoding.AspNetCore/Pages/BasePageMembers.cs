using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Razor.Runtime.TagHelpers;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FieldEncoding.AspNetCore;

// The two base pages must derive from different classes of the framework, and need the same members.
// BasePages.targets compiles this file a second time, as EncodingPage.
public abstract partial class EncodingRazorPage<TModel>
{
    private ViewRun? _run;
    private VirtualWrite _virtualWrite;

    /// <inheritdoc/>
    public override TextWriter Output => _run?.Output ?? base.Output;

    ViewRun? IEncodingPage.Run { set => _run = value; }

    /// <inheritdoc cref="EncodedValue.Raw"/>
    [SuppressMessage("Performance", "CA1822", Justification = "Views may call it through `this`.")]
    [return: NotNullIfNotNull(nameof(value))]
    public EncodedValue? Raw(object? value) => EncodedValue.Raw(value);

    /// <inheritdoc cref="CodecScopeExtensions.WithCodec"/>
    public IDisposable WithCodec(string? expression = null, string? scriptlet = null, string? taglib = null, string? staticParts = null) =>
        (_run ?? throw CodecScopeExtensions.NotCovered()).WithCodec(expression, scriptlet, taglib, staticParts);

    /// <summary>For generated code only: <c>@x</c>, unboxed and with its source text.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void Write<T>(T value, [CallerArgumentExpression(nameof(value))] string? expression = null, [CallerLineNumber] int line = 0)
    {
        if (_run is { OverridesWrite: false } run)
        {
            run.Write(value, expression, line);
        }
        else
        {
            WriteThroughOverride(value);
        }
    }

    /// <inheritdoc/>
    public override void Write(object? value)
    {
        if (_run is null)
        {
            base.Write(value);
        }
        else
        {
            _run.WriteValue(value, expression: null, line: 0);
        }
    }

    /// <inheritdoc/>
    public override void Write(string? value)
    {
        if (_run is null)
        {
            base.Write(value);
        }
        else
        {
            _run.WriteValue(value, expression: null, line: 0);
        }
    }

    /// <summary>For generated code only. In a tag helper's bound attribute, only the file shows whether the text is markup or <c>@x</c>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void WriteLiteral(string? value, [CallerFilePath] string? file = null, [CallerMemberName] string? caller = null)
    {
        if (_run is not { } run || !run.TryWriteLiteral(value))
        {
            WriteAnyLiteral(value, file, caller);
        }
    }

    /// <inheritdoc/>
    public override void WriteLiteral(string? value) => WriteOwnLiteral(value);

    /// <inheritdoc/>
    public override void WriteLiteral(object? value)
    {
        if (_run?.TryWriteBound(value) != true && value is not null)
        {
            _virtualWrite.CallLiteral(this, value.ToString());
        }
    }

    /// <inheritdoc/>
    public override void BeginWriteAttribute(string name, string prefix, int prefixOffset, string suffix, int suffixOffset, int attributeValuesCount)
    {
        if (_run is null)
        {
            base.BeginWriteAttribute(name, prefix, prefixOffset, suffix, suffixOffset, attributeValuesCount);
        }
        else
        {
            _run.Attributes.Begin(name, prefix, suffix, attributeValuesCount);
        }
    }

    /// <summary>For generated code only.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void WriteAttributeValue<T>(
        string prefix, int prefixOffset, T value, int valueOffset, int valueLength, bool isLiteral,
        [CallerArgumentExpression(nameof(value))] string? expression = null)
    {
        if (_run is null)
        {
            base.WriteAttributeValue(prefix, prefixOffset, value, valueOffset, valueLength, isLiteral);
        }
        else
        {
            _run.Attributes.Write(prefix, value, isLiteral, expression, valueOffset);
        }
    }

    /// <summary>For generated code only.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void WriteAttributeValue(
        string prefix, int prefixOffset, object? value, int valueOffset, int valueLength, bool isLiteral,
        [CallerArgumentExpression(nameof(value))] string? expression = null) =>
        WriteAttributeValue<object?>(prefix, prefixOffset, value, valueOffset, valueLength, isLiteral, expression);

    /// <inheritdoc/>
    public override void EndWriteAttribute()
    {
        if (_run is null)
        {
            base.EndWriteAttribute();
        }
        else
        {
            _run.Attributes.End();
        }
    }

    /// <summary>For generated code only.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public new void BeginAddHtmlAttributeValues(
        TagHelperExecutionContext executionContext, string attributeName, int attributeValuesCount, HtmlAttributeValueStyle attributeValueStyle)
    {
        if (_run is null)
        {
            base.BeginAddHtmlAttributeValues(executionContext, attributeName, attributeValuesCount, attributeValueStyle);
        }
        else
        {
            _run.Tags.Attributes.Begin(executionContext, attributeName, attributeValuesCount, attributeValueStyle);
        }
    }

    /// <summary>For generated code only.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void AddHtmlAttributeValue(
        string? prefix, int prefixOffset, object? value, int valueOffset, int valueLength, bool isLiteral,
        [CallerArgumentExpression(nameof(value))] string? expression = null)
    {
        if (_run is null)
        {
            base.AddHtmlAttributeValue(prefix, prefixOffset, value, valueOffset, valueLength, isLiteral);
        }
        else
        {
            _run.Tags.Attributes.Add(prefix, value, isLiteral, expression, valueOffset);
        }
    }

    /// <summary>For generated code only.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public new void EndAddHtmlAttributeValues(TagHelperExecutionContext executionContext)
    {
        if (_run is null)
        {
            base.EndAddHtmlAttributeValues(executionContext);
        }
        else
        {
            _run.Tags.Attributes.End();
        }
    }

    /// <summary>For generated code only.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public new void BeginWriteTagHelperAttribute()
    {
        if (_run is null)
        {
            base.BeginWriteTagHelperAttribute();
        }
        else
        {
            _run.Tags.Attributes.BeginBound();
        }
    }

    /// <summary>For generated code only.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public new string EndWriteTagHelperAttribute() => _run?.Tags.Attributes.EndBound() ?? base.EndWriteTagHelperAttribute();

    /// <summary>For generated code only.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public new TTagHelper CreateTagHelper<TTagHelper>() where TTagHelper : ITagHelper
    {
        var helper = base.CreateTagHelper<TTagHelper>();
        _run?.Tags.Created(helper);
        return helper;
    }

    /// <summary>For generated code only.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public new void StartTagHelperWritingScope(HtmlEncoder encoder)
    {
        if (_run is null)
        {
            base.StartTagHelperWritingScope(encoder);
        }
        else
        {
            _run.Tags.BeginBody(encoder);
        }
    }

    /// <summary>For generated code only.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public new TagHelperContent EndTagHelperWritingScope() => _run?.Tags.EndBody() ?? base.EndTagHelperWritingScope();

    /// <inheritdoc/>
    public override Task<HtmlString> FlushAsync() =>
        _run?.Tags.IsInBody == true
            ? throw new InvalidOperationException($"The FlushAsync operation cannot be performed while inside a writing scope in '{Path}'.")
            : base.FlushAsync();

    /// <inheritdoc/>
    protected override void PushWriter(TextWriter writer)
    {
        _run?.Foreign.BeginBlock();
        base.PushWriter(writer);
    }

    /// <inheritdoc/>
    protected override TextWriter PopWriter()
    {
        _run?.Foreign.EndBlock();
        return base.PopWriter();
    }

    void IEncodingPage.CallWriteLiteral(string? value) => _virtualWrite.CallLiteral(this, value);

    private void WriteThroughOverride<T>(T value)
    {
        if (!_virtualWrite.IsRunning)
        {
            _virtualWrite.Call(this, value);
        }
        else if (_run is not null)
        {
            _run.WriteValue(value, expression: null, line: 0);
        }
        else if (value is string text)
        {
            base.Write(text);
        }
        else
        {
            base.Write(value);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteAnyLiteral(string? value, string? file, string? caller)
    {
        if (_run is { OverridesLiteral: false } run)
        {
            run.WriteLiteral(value, file);
        }
        else if (_virtualWrite.IsRunningLiteral || caller == nameof(WriteLiteral))
        {
            // An override's call of its base binds to this overload too.
            WriteOwnLiteral(value);
        }
        else
        {
            _virtualWrite.CallLiteral(this, value);
        }
    }

    private void WriteOwnLiteral(string? value)
    {
        if (_run is null)
        {
            base.WriteLiteral(value);
        }
        else
        {
            _run.WriteLiteral(value);
        }
    }
}
