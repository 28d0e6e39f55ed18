using System.Text.RegularExpressions;

namespace Fields.EntityFrameworkCore;

/// <summary>The name that a description gives an action, a filter or a group.</summary>
/// <param name="Text">As it was written: "Mark as paid".</param>
/// <param name="Id">As URLs have it: <c>MarkAsPaid</c>.</param>
internal sealed partial record GivenName(string Text, string Id)
{
    public static GivenName Of(string name, Description description, string method)
    {
        ArgumentNullException.ThrowIfNull(name);
        var id = string.Concat(Word().Matches(name).Select(word => char.ToUpperInvariant(word.Value[0]) + word.Value[1..]));
        return id.Length > 0 ? new(name, id) : throw new InvalidOperationException(
            $"{description.Source.Name} gives {method} of {description.Type.Name} '{name}', and a name needs a letter or a digit.");
    }

    /// <summary>The app's translation under a key such as <c>order.markAsPaid.action</c>, if it has one.</summary>
    public string? Find(Phrases words, string owner, string kind) => words.Find($"{owner}.{char.ToLowerInvariant(Id[0])}{Id[1..]}.{kind}");

    [GeneratedRegex(@"[\p{L}\p{M}\p{Nd}]+")]
    private static partial Regex Word();
}
