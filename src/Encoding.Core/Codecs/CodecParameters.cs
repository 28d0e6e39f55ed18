using System.Collections;
using System.Globalization;

namespace FieldEncoding;

/// <summary>Named arguments for a codec, such as <c>format</c> and <c>culture</c>. Names ignore case.</summary>
public sealed class CodecParameters
{
    private readonly Dictionary<string, object?> _values = new(StringComparer.OrdinalIgnoreCase);

    private CodecParameters()
    {
    }

    /// <summary>No parameters.</summary>
    public static CodecParameters Empty { get; } = new();

    /// <summary>The names that were given.</summary>
    public IReadOnlyCollection<string> Names => _values.Keys;

    /// <summary>A parameter's value, or null when it was not given.</summary>
    public object? this[string name] => _values.GetValueOrDefault(name);

    /// <summary>Reads parameters from a dictionary, or from the properties of an object such as <c>new { format = "N2" }</c>.</summary>
    /// <exception cref="ArgumentException"><paramref name="parameters"/> is a bare value, which names nothing.</exception>
    public static CodecParameters From(object? parameters) => parameters switch
    {
        null => Empty,
        CodecParameters ready => ready,
        IEnumerable<KeyValuePair<string, object?>> pairs => Of(pairs.Select(pair => (pair.Key, pair.Value))),
        IDictionary dictionary => Of(dictionary.Keys.Cast<object>().Select(key => (ValueText.Of(key), dictionary[key]))),
        IEnumerable or IConvertible or IFormatProvider =>
            throw new ArgumentException("Codec parameters need names, as in new { format = \"N2\" }.", nameof(parameters)),
        _ => Of(parameters.GetType().GetProperties()
            .Where(property => property.CanRead && property.GetIndexParameters().Length == 0)
            .Select(property => (property.Name, property.GetValue(parameters)))),
    };

    /// <summary>A parameter's value, or the default of <typeparamref name="T"/> when it was not given.</summary>
    /// <exception cref="CodecException">The value has another type.</exception>
    public T? Get<T>(string name) => this[name] switch
    {
        null => default,
        T value => value,
        var other => throw new CodecException($"The parameter '{name}' must be a {typeof(T).Name}, not a {other.GetType().Name}."),
    };

    /// <summary>The parameter <c>culture</c>, given as a name or a <see cref="CultureInfo"/>; else the current culture.</summary>
    /// <exception cref="CodecException">No culture has that name.</exception>
    public CultureInfo GetCulture()
    {
        try
        {
            return this["culture"] is string name
                ? CultureInfo.GetCultureInfo(name, predefinedOnly: true)
                : Get<CultureInfo>("culture") ?? CultureInfo.CurrentCulture;
        }
        catch (CultureNotFoundException exception)
        {
            throw new CodecException("The parameter 'culture' names no known culture.", exception);
        }
    }

    internal CodecParameters With(string name, object? value) => Of(_values.Select(pair => (pair.Key, pair.Value)).Append((name, value)));

    internal static CodecParameters Of(params IEnumerable<(string Name, object? Value)> values)
    {
        var parameters = new CodecParameters();
        foreach (var (name, value) in values)
        {
            parameters._values[name] = value;
        }

        return parameters;
    }
}
