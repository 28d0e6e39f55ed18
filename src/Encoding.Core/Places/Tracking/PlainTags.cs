using System.Buffers;

namespace FieldEncoding.Tracking;

/// <summary>
/// Spots what helpers write most: whole tags of ordinary elements, with double-quoted values. Between the tags of
/// an HTML document they leave the state as it was, so the tracker need not read them.
/// </summary>
internal static class PlainTags
{
    private static readonly SearchValues<char> NamesAndSpaces = SearchValues.Create(" -_0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");

    /// <summary>The markup from the first tag that is not a plain one.</summary>
    public static ReadOnlySpan<char> Skip(ReadOnlySpan<char> markup)
    {
        while (!markup.IsEmpty)
        {
            var start = markup[0] == '<' ? 0 : markup.IndexOf('<');
            if (start < 0)
            {
                break;
            }

            var length = LengthOfTag(markup[start..]);
            if (length < 0)
            {
                return markup[start..];
            }

            markup = markup[(start + length)..];
        }

        return default;
    }

    private static int LengthOfTag(ReadOnlySpan<char> tag)
    {
        var start = tag is [_, '/', ..] ? 2 : 1;
        var end = start;
        while (end < tag.Length && (char.IsAsciiLetterLower(tag[end]) || (end > start && char.IsAsciiDigit(tag[end]))))
        {
            end++;
        }

        if (end == start || tag[end..] is not [' ' or '>', ..] || Elements.Find(tag[start..end]) is Element.Pre or >= Element.Svg)
        {
            return -1;
        }

        while (true)
        {
            var rest = tag[end..];
            var names = rest is ['>', ..] ? 0 : rest.IndexOfAnyExcept(NamesAndSpaces);
            switch (names < 0 ? default : rest[names..])
            {
                case ['>', ..]:
                    return end + names + 1;
                case ['/', '>', ..]:
                    return end + names + 2;
                case ['=', '"', .. var value] when names > 0 && rest[names - 1] != ' ' && value.IndexOf('"') is >= 0 and var length:
                    end += names + length + 3;
                    break;
                default:
                    return -1;
            }
        }
    }
}
