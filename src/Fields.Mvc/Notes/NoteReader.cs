using System.Buffers.Text;
using System.Globalization;
using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;

namespace Fields.Mvc;

/// <summary>Applies a form's <see cref="FormNote"/>s to its values. A note that makes no sense changes nothing.</summary>
internal static class NoteReader
{
    public static Dictionary<string, StringValues> Apply(IEnumerable<KeyValuePair<string, StringValues>> posted, IFormFileCollection? files)
    {
        var values = new Dictionary<string, StringValues>(posted, StringComparer.OrdinalIgnoreCase);
        values.Remove(FormNote.Key, out var texts);

        // One note of a kind for each name, or a small post could have a long value rewritten a thousand times.
        var notes = texts.Select(FormNote.Parse).OfType<FormNote>().DistinctBy(note => (note.Kind, note.Name.ToUpperInvariant())).ToList();
        var blank = BlankObjects(notes, values, files);
        if (blank.Count > 0)
        {
            notes.RemoveAll(note => IsUnder(note.Name, blank));
            values = new(values.Where(pair => !IsUnder(pair.Key, blank)), StringComparer.OrdinalIgnoreCase);
        }

        foreach (var note in notes)
        {
            var value = values.GetValueOrDefault(note.Name);
            switch (note.Kind)
            {
                case FormNote.Text when value is [{ } text]:
                    values[note.Name] = RestoreText(text, note.Argument);
                    break;
                case FormNote.Time when value is [{ } text] && note.Argument.Split(',') is [var shown, var exact, var zone]:
                    values[note.Name] = RestoreTime(text, shown, exact, zone);
                    break;

                // A name with no values is how MVC hears of an empty collection.
                case FormNote.Otherwise when value.Count == 0:
                    values[note.Name] = note.Argument.Length == 0 ? StringValues.Empty : note.Argument;
                    break;

                // A form that is not multipart posts the file's name in place of the file.
                case FormNote.File when value.Any(text => !string.IsNullOrEmpty(text)):
                    values[note.Name] = UploadBinder.NotUploaded;
                    break;
                case FormNote.File when note.Argument.Length > 0:
                    values[note.Name] = note.Argument;
                    break;
            }
        }

        return values;
    }

    private static HashSet<string> BlankObjects(List<FormNote> notes, Dictionary<string, StringValues> values, IFormFileCollection? files)
    {
        var blank = notes.Where(note => note.Kind == FormNote.Optional).Select(note => note.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var lookup = blank.GetAlternateLookup<ReadOnlySpan<char>>();
        var filled = values.Where(pair => pair.Value.Any(text => !string.IsNullOrEmpty(text))).Select(pair => pair.Key);
        foreach (var name in blank.Count == 0 ? [] : filled.Concat(files?.Select(file => file.Name) ?? []))
        {
            foreach (var length in Dots(name))
            {
                lookup.Remove(name.AsSpan(0, length));
            }
        }

        return blank;
    }

    private static bool IsUnder(string name, HashSet<string> objects) =>
        Dots(name).Any(length => objects.GetAlternateLookup<ReadOnlySpan<char>>().Contains(name.AsSpan(0, length)));

    // No form is deeper than this, even under a prefix, and the limit keeps a name full of dots cheap.
    private static IEnumerable<int> Dots(string name) => Enumerable.Range(0, name.Length).Where(i => name[i] == '.').Take(2 * Node.MaxDepth);

    private static string RestoreText(string posted, string argument)
    {
        var text = WithLineFeeds(posted);
        var stored = argument.Length > 0 && Base64.IsValid(argument) ? Encoding.UTF8.GetString(Convert.FromBase64String(argument)) : null;

        // HTML cannot hold a NUL.
        return stored is not null && WithLineFeeds(stored).Replace('\0', '\ufffd') == text ? stored : text;
    }

    private static string WithLineFeeds(string text) => text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    private static string RestoreTime(string posted, string shown, string exact, string zone)
    {
        if (ReadTime(posted) is not { } time)
        {
            return posted;
        }

        if (time == ReadTime(shown))
        {
            return exact;
        }

        if (!posted.Contains('-'))
        {
            // A time control leaves the stored date as it was.
            return exact.IndexOf('T') is > 0 and var end ? exact[..(end + 1)] + posted + zone : posted;
        }

        return time.ToString("O", CultureInfo.InvariantCulture) + zone;
    }

    private static DateTime? ReadTime(string text) => DateTime.TryParseExact(
        text,
        ["yyyy-MM-dd", "yyyy-MM-ddTHH:mm", "yyyy-MM-ddTHH:mm:ss.FFF", "HH:mm", "HH:mm:ss.FFF"],
        CultureInfo.InvariantCulture,
        DateTimeStyles.NoCurrentDateDefault,
        out var time) ? time : null;
}
