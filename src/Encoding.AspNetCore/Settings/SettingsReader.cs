using System.Collections;
using System.ComponentModel;
using System.Reflection;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Options;

namespace FieldEncoding.AspNetCore;

/// <summary>
/// Binds a section strictly. The framework's binder skips a misspelt key inside a dictionary and a value that stands
/// where a section belongs, and either would leave a security setting silently off.
/// </summary>
internal static class SettingsReader
{
    /// <exception cref="OptionsValidationException">It lists every key that is wrong.</exception>
    public static void Read(IConfigurationSection section, object options, IConfigurationRoot? root = null)
    {
        List<string> errors = [];
        Read(section, options.GetType(), options, root, errors);
        if (errors.Count > 0)
        {
            throw new OptionsValidationException(Options.DefaultName, options.GetType(), errors);
        }
    }

    // Returns the value that the section gives, which is `current` where it gives none.
    private static object? Read(IConfigurationSection section, Type type, object? current, IConfigurationRoot? root, List<string> errors)
    {
        var value = section.Value?.Trim();
        if (type == typeof(string) || type.IsValueType)
        {
            if (section.GetChildren().Any())
            {
                errors.Add($"'{section.Path}' must be one value, not a section or a list.");
            }

            return string.IsNullOrEmpty(value) ? current : Parse(section.Path, value, Nullable.GetUnderlyingType(type) ?? type, errors) ?? current;
        }

        if (type.IsAssignableTo(typeof(IEnumerable<string>)))
        {
            return ReadList(section, current as ICollection<string>, root, errors);
        }

        current ??= Activator.CreateInstance(type)!;
        if (!string.IsNullOrEmpty(value))
        {
            var keys = current is IDictionary ? "" : $" Its keys are: {KeysOf(type)}.";
            errors.Add($"'{section.Path}' must be a section, not the value '{value}'.{keys}");
        }

        foreach (var child in section.GetChildren())
        {
            var key = child.Key.Trim();
            if (current is IDictionary map)
            {
                map[key] = Read(child, type.GenericTypeArguments[1], map[key], root, errors);
            }
            else if (type.GetProperty(key, BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase) is { } property)
            {
                var read = Read(child, property.PropertyType, property.GetValue(current), root, errors);
                if (property.CanWrite)
                {
                    property.SetValue(current, read);
                }
            }
            else
            {
                errors.Add($"'{child.Path}' is not a setting. The keys of '{section.Path}' are: {KeysOf(type)}.");
            }
        }

        return current;
    }

    // A list is a JSON array or, as environment variables have it, one value with commas.
    private static ICollection<string>? ReadList(IConfigurationSection section, ICollection<string>? list, IConfigurationRoot? root, List<string> errors)
    {
        var sources = root is null ? null : ListSources.InForce(root, section.Path);
        foreach (var item in section.GetChildren().Prepend(section).Where(item => item.Value is not null || item != section))
        {
            if (item != section && (item.GetChildren().Any() || !int.TryParse(item.Key, out _)))
            {
                errors.Add($"'{section.Path}' must be a list of values, and '{item.Path}' is not one.");
                continue;
            }

            list ??= [];
            var text = sources is null ? item.Value : ListSources.ValueOf(sources, item.Path);
            foreach (var part in (text ?? "").Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            {
                list.Add(part);
            }
        }

        return list;
    }

    private static object? Parse(string path, string value, Type type, List<string> errors)
    {
        if (type.IsEnum)
        {
            var names = Enum.GetNames(type);
            if (names.Contains(value, StringComparer.OrdinalIgnoreCase))
            {
                return Enum.Parse(type, value, ignoreCase: true);
            }

            errors.Add($"'{path}' is '{value}'. The choices are: {string.Join(", ", names)}.");
            return null;
        }

        try
        {
            return TypeDescriptor.GetConverter(type).ConvertFromInvariantString(value);
        }
        catch (Exception exception) when (exception is FormatException or ArgumentException)
        {
            errors.Add($"'{path}' is '{value}'. It must be {(type == typeof(bool) ? "true or false" : "a number")}.");
            return null;
        }
    }

    private static string KeysOf(Type type) =>
        string.Join(", ", type.GetProperties(BindingFlags.Public | BindingFlags.Instance).Select(property => property.Name));
}
