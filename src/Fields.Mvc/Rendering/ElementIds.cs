using System.Globalization;
using System.Runtime.InteropServices;

namespace Fields.Mvc;

/// <summary>Gives each field of a page its own id. The first with a name gets the id that <c>asp-for</c> would.</summary>
internal sealed class ElementIds
{
    private readonly Lock _lock = new();
    private readonly Dictionary<string, (int Count, int Form)> _used = [];
    private int _form;
    private int _blanks;

    /// <summary>The number of the form that is being written.</summary>
    public int Form => _form;

    public void BeginForm() => _form++;

    public string Take(string name)
    {
        var stem = Stem(name);
        lock (_lock)
        {
            ref var use = ref CollectionsMarshal.GetValueRefOrAddDefault(_used, stem, out _);
            use = (use.Count + 1, _form);
            return Numbered(stem, use.Count);
        }
    }

    /// <summary>An id for a blank row. Whatever index the script fills in, it clashes with no row of another form.</summary>
    public string TakeBlank(string name) => string.Create(CultureInfo.InvariantCulture, $"{Stem(name)}-new{Interlocked.Increment(ref _blanks)}");

    /// <summary>The id that a name has in the current form, or will get there.</summary>
    public string Predict(string name)
    {
        var stem = Stem(name);
        lock (_lock)
        {
            return _used.TryGetValue(stem, out var use) ? Numbered(stem, use.Form == _form ? use.Count : use.Count + 1) : stem;
        }
    }

    // A stem has no hyphen, so neither this nor a suffix such as "-hint" can clash with another stem.
    private static string Numbered(string stem, int count) => count == 1 ? stem : string.Create(CultureInfo.InvariantCulture, $"{stem}-{count}");

    private static string Stem(string name)
    {
        foreach (var character in name)
        {
            if (!char.IsLetterOrDigit(character))
            {
                return string.Create(name.Length, name, static (id, name) =>
                {
                    for (var i = 0; i < id.Length; i++)
                    {
                        id[i] = char.IsLetterOrDigit(name[i]) ? name[i] : '_';
                    }
                });
            }
        }

        return name.Length == 0 ? "field" : name;
    }
}
