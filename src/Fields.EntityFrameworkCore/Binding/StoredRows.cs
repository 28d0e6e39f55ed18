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
        _key = KeyOf(row);
        foreach (var (position, item) in (collection as IEnumerable)?.OfType<object>().Index() ?? [])
        {
            _unclaimed.TryAdd(_key.Count == 0 ? position.ToString(CultureInfo.InvariantCulture) : IdentityOf(_key, item), item);
            Count++;
        }
    }

    public int Count { get; }

    /// <summary>The properties that a form sends back to say which row it means. None, if it goes by position.</summary>
    public static List<PropertyPlan> KeyOf(TypePlan row) =>
        [.. row.FormProperties.Where(property => property is { ReadOnlyReason: null, Persistent: { IsKey: true, Source: IProperty } })];

    public static string IdentityOf(List<PropertyPlan> key, object row) =>
        string.Join('\0', key.Select(part => KeyText.ToInput([(IProperty)part.Persistent!.Source!], [part.GetValue(row)])));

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
