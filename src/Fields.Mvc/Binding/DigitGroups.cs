using System.Globalization;

namespace Fields.Mvc;

/// <summary>.NET passes over a group separator wherever it stands, so that an English <c>1,5</c> or a German <c>1.5</c> is fifteen.</summary>
internal static class DigitGroups
{
    /// <summary>Whether a number that .NET has read has its group separators, if any, where its culture puts them.</summary>
    public static bool AreRight(string number, NumberFormatInfo format)
    {
        if (format.NumberGroupSeparator is not [var separator] || format.NumberGroupSizes is not [_, ..] sizes)
        {
            return true;
        }

        // People type a plain space for the culture's unbreakable one, and .NET takes it.
        var text = (char.IsWhiteSpace(separator) ? number.Replace(' ', separator) : number).Trim();
        var whole = text.Split(format.NumberDecimalSeparator)[0];
        var groups = string.Concat(whole.SkipWhile(each => !char.IsAsciiDigit(each) && each != separator)
            .TakeWhile(each => char.IsAsciiDigit(each) || each == separator)).Split(separator);

        // India's groups are 3, 2, 2, but groups of three are understood everywhere.
        bool Fit(int[] sizes) => groups.Index().All(group =>
            sizes[Math.Min(groups.Length - 1 - group.Index, sizes.Length - 1)] is var size
            && (group.Index > 0 ? group.Item.Length == size : group.Item is [not '0', ..] && group.Item.Length <= size));
        return groups.Length == 1 || Fit(sizes) || Fit([3]);
    }
}
