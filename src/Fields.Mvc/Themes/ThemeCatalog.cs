namespace Fields.Mvc;

/// <summary>The built-in themes and the app's, by name.</summary>
internal sealed class ThemeCatalog
{
    private readonly Dictionary<string, FieldTheme> _themes = new(StringComparer.OrdinalIgnoreCase);

    public ThemeCatalog(IEnumerable<FieldTheme> added)
    {
        FieldTheme[] all = [FieldTheme.Default, FieldTheme.Bootstrap, FieldTheme.BootstrapHorizontal, FieldTheme.Tailwind, .. added];
        foreach (var theme in all)
        {
            _themes[theme.Name] = Checked(theme);
        }
    }

    public IEnumerable<string> Names => _themes.Keys;

    /// <summary>A copy whose names can be written as markup. They are interned, since the writer caches only such strings.</summary>
    public static FieldTheme Checked(FieldTheme theme)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(theme.Name);
        var copy = theme with { };
        foreach (var property in typeof(FieldTheme).GetProperties().Where(property => property.PropertyType == typeof(string)))
        {
            var names = (string?)property.GetValue(theme);
            if (names.AsSpan().ContainsAny('"', '<'))
            {
                throw new ArgumentException($"{property.Name} of the theme '{theme.Name}' must be class names, with no \" or <.", nameof(theme));
            }

            property.SetValue(copy, names is null ? null : string.Intern(names));
        }

        return copy;
    }

    public FieldTheme? Find(string? name) => name is null ? null : _themes.GetValueOrDefault(name);
}
