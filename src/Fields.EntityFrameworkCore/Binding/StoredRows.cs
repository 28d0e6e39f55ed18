using System.Collections;
using System.Globalization;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Pairs posted rows with the stored rows of an owned collection, which keep their ids and hidden properties that way.</summary>
internal sealed class StoredRows
{
    private readonly List<PropertyPlan> _key;
    private readonly Dictionary<string, object> _unclaimed = [];

    public StoredRows(object? collection, TypePlan row)
    {
        _key = [.. row.FormProperties.Where(property => property is { ReadOnlyReason: null, Persistent: { IsKey: true, Source: IProperty } })];
        foreach (var (position, item) in (collection as IEnumerable)?.OfType<object>().Index() ?? [])
        {
            var identity = _key.Count == 0
                ? position.ToString(CultureInfo.InvariantCulture)
                : string.Join('\0', _key.Select(part => KeyText.ToInput([(IProperty)part.Persistent!.Source!], [part.GetValue(item)])));
            _unclaimed.TryAdd(identity, item);
            Count++;
        }
    }

    public int Count { get; }

    /// <summary>Finds a row by its posted key or, where the class has no key, by the index that the form gave it. Each is found once.</summary>
    public object? Take(string index, Func<PropertyPlan, string?> posted) =>
        _unclaimed.Remove(_key.Count == 0 ? index : string.Join('\0', _key.Select(posted)), out var row) ? row : null;

    /// <summary>A collection that holds exactly these rows: the stored one where EF tracks it or it cannot be replaced, else a new one.</summary>
    public static object Fill(PropertyPlan property, object? collection, List<object> rows)
    {
        var element = property.Element.Type;
        if (property.Type.IsArray)
        {
            var array = Array.CreateInstance(element, rows.Count);
            Array.Copy(rows.ToArray(), array, rows.Count);
            return array;
        }

        var contract = typeof(ICollection<>).MakeGenericType(element);
        if (!contract.IsInstanceOfType(collection) || (property.Persistent?.Source is not INavigation && property.Metadata.PropertySetter is not null))
        {
            Type[] kinds = [typeof(List<>).MakeGenericType(element), typeof(HashSet<>).MakeGenericType(element)];
            collection = Activator.CreateInstance(kinds.FirstOrDefault(property.Type.IsAssignableFrom) ?? property.Type)!;
        }

        contract.GetMethod(nameof(IList.Clear))!.Invoke(collection, null);
        rows.ForEach(row => contract.GetMethod(nameof(IList.Add))!.Invoke(collection, [row]));
        return collection!;
    }
}
