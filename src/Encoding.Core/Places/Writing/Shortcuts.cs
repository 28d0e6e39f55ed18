using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using FieldEncoding.Escaping;
using FieldEncoding.Expressions;
using FieldEncoding.Tracking;

namespace FieldEncoding.Writing;

internal enum Shortcut : byte
{
    None,
    Html,
    UrlStart,
    UrlPath,
    UrlComponent,
    ScriptString,
    ScriptTemplate,

    /// <summary>A value in a script or a style, where only a number has a shortcut.</summary>
    Number,
}

/// <summary>
/// Writes the common values at the common places, where the place after the value is known without reading it back.
/// Each shortcut gives just what <see cref="Composer"/> would.
/// </summary>
internal static class Shortcuts
{
    private const int LongestFormatted = 128;

    private static readonly SearchValues<char> Figures = SearchValues.Create("0123456789 ,-./:\u00a0\u202f\u2212");

    /// <summary>Whether a formatted number or date means nothing to a parser inside an element's text, wherever that element lands.</summary>
    public static bool IsPlainFigure(ReadOnlySpan<char> text) => !text.ContainsAnyExcept(Figures);

    public static Shortcut For(in MarkupState state, Hole hole)
    {
        if (state.DropsNewline || state.IsCollecting || state.IsScriptEscaped || state.HoldsText || state.Content.Nested is not null)
        {
            return Shortcut.None;
        }

        var inHtml = hole.Layers is [{ Kind: LayerKind.Html, KeepsApart: false }];
        return (hole.Spot, state.Content.Language) switch
        {
            (Spot.Text, Language.Text) when inHtml => Shortcut.Html,
            (_, Language.Url) when inHtml && state.Content.Url.Kind < UrlKind.ImageSet => state.Content.Url.Part switch
            {
                UrlPart.Start => Shortcut.UrlStart,
                UrlPart.Path => Shortcut.UrlPath,
                UrlPart.Component => Shortcut.UrlComponent,
                _ => Shortcut.None,
            },
            (Spot.ScriptString, not Language.Jsx) when (inHtml || hole.Layers is [])
                && state.Content.Script is { IsUnsure: false, IsMidToken: false, IsInMarkup: false } => Shortcut.ScriptString,
            (Spot.ScriptTemplate, _) when (inHtml || hole.Layers is [])
                && state.Content.Script is { IsUnsure: false, IsMidToken: false, IsInMarkup: false } => Shortcut.ScriptTemplate,
            (Spot.ScriptValue, _) when (inHtml || hole.Layers is []) && !hole.KeepsApart && !hole.State.Content.Script.IsInWord => Shortcut.Number,
            (Spot.StyleValue, _) when (inHtml || hole.Layers is []) && !hole.KeepsApart && !state.Content.Style.AfterBackslash => Shortcut.Number,
            _ => Shortcut.None,
        };
    }

    /// <summary>Writes a whole number that would be the same wherever the markup before it landed, so that nobody need remember it.</summary>
    /// <param name="place">The place.</param>
    /// <param name="number">The number.</param>
    /// <param name="markupStart">Where the last value ended, which elsewhere may wait to see what follows it.</param>
    /// <param name="output">The document's text.</param>
    /// <returns>The place after it, or null, with nothing written.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Place? TryWriteDigits(Place place, uint number, int markupStart, CharBuffer output)
    {
        var last = output.FromEnd(1, markupStart);
        if (place.Shortcut is Shortcut.None or Shortcut.UrlStart
            || !(last is '>' or '/' or '=' or '"' or '\'' or '(' or '[' or ',' || (last == ' ' && output.FromEnd(2, markupStart) > ' '))
            || !number.TryFormat(output.Room, out var length, default, null))
        {
            return null;
        }

        output.Advance(length);
        return place.Shortcut == Shortcut.Number ? place.AfterNumber : place;
    }

    /// <summary>Writes a price or an amount at a place whose shortcut is <see cref="Shortcut.Html"/>. False means that nothing was written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryWriteAmount(decimal amount, CharBuffer output)
    {
        if (NumberFormatInfo.CurrentInfo.NumberDecimalSeparator is not (['.' or ','] and var separator)
            || !DecimalText.TryFormat(amount, separator, output.Room, out var length))
        {
            return false;
        }

        output.Advance(length);
        return true;
    }

    /// <summary>Returns the place after the value, or null, with nothing written, if there is no shortcut for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Place? TryWrite<T>(Place place, T value, in ValueSource source, DocumentOptions options, CharBuffer output)
    {
        if (place.Shortcut == Shortcut.None)
        {
            return null;
        }

        if (place.Shortcut == Shortcut.Number)
        {
            return IsNumber<T>() ? TryWriteNumber(place, value, output) : null;
        }

        if (typeof(T).IsValueType)
        {
            return FormatsAsItPrints<T>()
                ? TryWriteFormatted(place, value, source, options, output)
                : TryWriteText(place, value?.ToString(), source, options, output);
        }

        return value is EncodedValue ? null : TryWriteText(place, value as string ?? value?.ToString(), source, options, output);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsWhole<T>() =>
        typeof(T) == typeof(int) || typeof(T) == typeof(long) || typeof(T) == typeof(short) || typeof(T) == typeof(byte)
        || typeof(T) == typeof(uint) || typeof(T) == typeof(ulong);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsNumber<T>() => IsWhole<T>() || typeof(T) == typeof(decimal) || typeof(T) == typeof(double) || typeof(T) == typeof(float);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool FormatsAsItPrints<T>() =>
        IsNumber<T>() || typeof(T) == typeof(Guid) || typeof(T) == typeof(DateTime) || typeof(T) == typeof(DateOnly)
        || typeof(T) == typeof(TimeOnly) || typeof(T) == typeof(DateTimeOffset) || typeof(T) == typeof(TimeSpan);

    // A sign, an exponent or a word such as NaN leads to another place, and is left to the writer.
    private static Place? TryWriteNumber<T>(Place place, T value, CharBuffer output)
    {
        var room = output.GetSpan(LongestFormatted);
        if (!TryFormat(value, NumberFormatInfo.InvariantInfo, room, out var length) || !IsUnsigned(room[..length]))
        {
            return null;
        }

        output.Advance(length);
        return place.AfterNumber;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryFormat<T>(T value, NumberFormatInfo? format, Span<char> room, out int length) =>
        (typeof(T) == typeof(decimal) && DecimalText.TryFormat((decimal)(object)value!, (format ?? NumberFormatInfo.CurrentInfo).NumberDecimalSeparator, room, out length))
        || ((ISpanFormattable)value!).TryFormat(room, out length, default, format);

    // Such text is short, and a vector search would first wait for the formatter's stores.
    private static bool IsUnsigned(ReadOnlySpan<char> number)
    {
        foreach (var c in number)
        {
            if (!char.IsAsciiDigit(c) && c != '.')
            {
                return false;
            }
        }

        return true;
    }

    private static Place? TryWriteFormatted<T>(Place place, T value, in ValueSource source, DocumentOptions options, CharBuffer output)
    {
        var room = output.GetSpan(LongestFormatted);
        if (place.Shortcut == Shortcut.UrlStart || !TryFormat(value, null, room, out var length))
        {
            return null;
        }

        // A culture may format with any character.
        ReadOnlySpan<char> text = room[..length];
        var isPlain = (IsNumber<T>() && IsUnsigned(text)) || place.Shortcut switch
        {
            Shortcut.Html => !text.ContainsAny(MarkupEscaper.HtmlSpecials),
            Shortcut.UrlComponent => UrlEscaper.IsUnreserved(text),
            _ => !text.ContainsAnyExcept(UrlEscaper.PlainPath) && PassesGuard(place, text, source, options),
        };
        output.Advance(isPlain ? length : 0);
        return isPlain ? place : null;
    }

    // A backslash may be an escape already, and what becomes of a "<" depends on the rest of the string.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPlainInScript(Place place, ReadOnlySpan<char> text, in ValueSource source, DocumentOptions options) =>
        !options.AsciiOnly && (!text.ContainsAny('\\', '<') || (!text.Contains('<') && Expression.Read(source.Expression).IsPlainData))
        && PassesGuard(place, text, source, options);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool PassesGuard(Place place, ReadOnlySpan<char> text, in ValueSource source, DocumentOptions options) =>
        !place.Hole.IsGuarded || StringGuard.Passes(text, options.ScriptStringsFor(source));

    private static Place? TryWriteText(Place place, ReadOnlySpan<char> text, in ValueSource source, DocumentOptions options, CharBuffer output)
    {
        switch (place.Shortcut)
        {
            case Shortcut.Html:
                MarkupEscaper.Text.Escape(text, output);
                return place;
            case Shortcut.UrlPath when !text.ContainsAnyExcept(UrlEscaper.PlainPath):
            case Shortcut.UrlComponent when UrlEscaper.IsUnreserved(text):
                output.Append(text);
                return place;
            case Shortcut.UrlStart when (text is ['/', _, ..] || text.StartsWith("https://")) && !text.ContainsAnyExcept(UrlEscaper.PlainPath):
                output.Append(text);
                return place.InPath;
            case Shortcut.UrlComponent when Expression.Read(source.Expression).IsPlainData:
                UrlEscaper.Component(text, output);
                return place;
            case Shortcut.ScriptString when IsPlainInScript(place, text, source, options):
                ScriptEscaper.Quoted.Escape(text, output);
                return place;
            case Shortcut.ScriptTemplate when IsPlainInScript(place, text, source, options):
                ScriptEscaper.Template.Escape(text, output);
                return place;
            default:
                return null;
        }
    }
}
