using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FieldEncoding.AspNetCore;

/// <summary>The work of both base pages, for one run of one view: sends each write through the codec of its channel.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Its writers hold only fragments, which the response owns.")]
internal sealed class ViewRun
{
    private readonly HtmlEncoder _usualEncoder;
    private PolicyScopes _scopes = PolicyScopes.Empty;
    private bool _copiesLiterals;
    private bool _isExpressionAuto;

    public ViewRun(RazorPageBase page, ViewPlan plan, RenderState state)
    {
        (Page, Plan, State, Context) = (page, plan, state, page.ViewContext);
        (OverridesLiteral, OverridesWrite) = (plan.Shape.OverridesLiteral, plan.Shape.OverridesWrite);
        Policy = plan.Policy;
        _usualEncoder = page.HtmlEncoder;
    }

    public RazorPageBase Page { get; }

    public ViewPlan Plan { get; }

    public RenderState State { get; }

    public ViewContext Context { get; }

    /// <inheritdoc cref="PageShape.OverridesLiteral"/>
    public bool OverridesLiteral { get; }

    /// <inheritdoc cref="PageShape.OverridesWrite"/>
    public bool OverridesWrite { get; }

    public ViewPolicy Policy
    {
        get;
        private set => (field, _copiesLiterals, _isExpressionAuto) =
            (value, value.StaticParts.IsPlainRaw && !OverridesLiteral, value.Expression.IsPlainAuto);
    }

    public PolicyScopes Scopes
    {
        get => _scopes;
        set => (_scopes, Policy) = (value, value.Over(Plan.Policy));
    }

    public TextWriter Output => field ??= new ScriptletWriter(this);

    public PlainAttributes Attributes => field ??= new(this);

    public TagBodies Tags => field ??= new(this);

    public ForeignOutput Foreign => field ??= new(this);

    /// <summary>Where writes go now. A section's go to its layout, and a templated delegate's to whoever writes it.</summary>
    public MarkupWriter Target
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var target = Context.Writer as MarkupWriter ?? Foreign.Adapt();
            if (State.Current != target)
            {
                State.Current = target;
            }

            return target;
        }
    }

    /// <summary>Where a plain value goes, if nothing but <c>auto</c> has a say in it.</summary>
    private Fragment? AutoTarget => Context.Writer is MarkupWriter target && _isExpressionAuto && Page.HtmlEncoder == _usualEncoder ? target.Fragment : null;

    /// <summary>Copies a literal that has been here before, if nothing has a say in it. False means that nothing was written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWriteLiteral(string? literal) =>
        _copiesLiterals && State.Current is { } target && Context.Writer == target && target.Fragment.TryLiteral(literal);

    public void WriteLiteral(string? literal, string? file = null)
    {
        if (Context.Writer is BoundAttributeWriter bound)
        {
            bound.WriteLiteral(literal, file);
            return;
        }

        if (string.IsNullOrEmpty(literal))
        {
            return;
        }

        var target = State.Current = Context.Writer as MarkupWriter ?? Foreign.Adapt(literal);
        if (Policy.StaticParts.IsPlainRaw || target.IsAttribute)
        {
            target.Fragment.Literal(literal);
        }
        else
        {
            Channels.Write(target, Policy.StaticParts, literal, new("the view's markup", 0, Plan));
        }

        Drain(target);
    }

    /// <summary>Takes what would lose its meaning as a string, if it is part of a bound attribute.</summary>
    public bool TryWriteBound(object? value)
    {
        if (value is not (null or IHtmlContent) || Context.Writer is not BoundAttributeWriter bound)
        {
            return false;
        }

        bound.WriteData(value);
        return true;
    }

    /// <summary>Writes text that no channel has a say in.</summary>
    public void WriteMarkup(string? markup) => Context.Writer.Write(markup);

    /// <summary>Writes <c>@x</c>, as the generated code hands it over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write<T>(T value, string? expression, int line)
    {
        if (value is not string && StaticType<T>.ToText is { } toText)
        {
            WriteValue(toText(value), expression, line);
        }
        else
        {
            WriteValue(value, expression, line);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteValue<T>(T value, string? expression, int line)
    {
        if (value is string text)
        {
            WriteText(text, expression, line);
        }
        else if (typeof(T) == typeof(int) || typeof(T) == typeof(decimal))
        {
            WriteNumber(value, expression, line);
        }
        else
        {
            WriteAny(value, expression, line);
        }
    }

    public void WriteScriptlet(object? value)
    {
        var target = Target;
        Channels.Write(target, Policy.Scriptlet, value, new(Channels.ScriptletSource, 0, Plan));
        Drain(target);
    }

    public IDisposable WithCodec(string? expression, string? scriptlet, string? taglib, string? staticParts)
    {
        var outer = Scopes.Block;
        Scopes = Scopes with { Block = State.Settings.Policies.Codecs.Resolve("WithCodec", expression, scriptlet, taglib, staticParts).Over(outer) };
        return new CodecScope(this, outer);
    }

    /// <summary>Hands what has been written to Razor's own writer, and lets that flush it.</summary>
    public async Task FlushOutputAsync()
    {
        if (Context.Writer is MarkupWriter { Host: { } host } writer)
        {
            await host.FlushAsync();
            writer.Cut();
            host.Write((object)writer.Fragment);
        }
        else
        {
            await Context.Writer.FlushAsync();
        }
    }

    // These two are each one small body of code, which all views share. What is rare is kept out of them.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteText(string text, string? expression, int line)
    {
        if (AutoTarget is not { } target || !target.TryValue(text, new(expression, line, Plan)))
        {
            WriteAny(text, expression, line);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteNumber<T>(T number, string? expression, int line)
    {
        if (AutoTarget is not { } target || !target.TryValue(number, new(expression, line, Plan)))
        {
            WriteAny(number, expression, line);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteAny<T>(T value, string? expression, int line)
    {
        ValueSource source = new(expression, line, Plan);
        if ((typeof(T).IsValueType ? StaticType<T>.IsPlain : value is string) && AutoTarget is { } target)
        {
            target.Value(value, source);
        }
        else if (value is not null || !StaticType<T>.IsMarkup)
        {
            WriteExpression(value, source);
        }
    }

    private void WriteExpression(object? value, in ValueSource source)
    {
        if (Context.Writer is BoundAttributeWriter bound)
        {
            bound.WriteValue(value, source);
            return;
        }

        var target = Target;
        if (value is TagHelperOutput tag)
        {
            Tags.Write(tag, target);
        }
        else if (Page.HtmlEncoder != _usualEncoder && value is not IHtmlContent)
        {
            // The view, or a tag helper reading its body, has chosen an encoder. Stock Razor obeys, so this does.
            target.Write(Page.HtmlEncoder.Encode(value?.ToString() ?? ""));
        }
        else if (target != Context.Writer && _isExpressionAuto && value is not IHtmlContent && Foreign.IsBlind(target) && target.Fragment.Place.Mark.IsHtmlText)
        {
            // The string may yet land in a script, which a line break would end.
            target.Fragment.HelperText(value?.ToString() ?? "", target.Encoder);
        }
        else
        {
            Channels.Write(target, Policy.Expression, value, source);
        }

        Drain(target);
    }

    private void Drain(MarkupWriter target)
    {
        if (target != Context.Writer)
        {
            Foreign.Drain(target);
        }
    }

    private sealed class CodecScope(ViewRun view, ChannelPolicy outer) : IDisposable
    {
        private ViewRun? _view = view;

        public void Dispose()
        {
            _view?.Scopes = _view.Scopes with { Block = outer };
            _view = null;
        }
    }
}
