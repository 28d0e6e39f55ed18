using System.Collections;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Fields.Mvc;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>The values of an entity's offered fields at one moment, by posted name. A collection counts as one field.</summary>
internal sealed class Snapshot
{
    /// <summary>Stands for the row's concurrency tokens. No field has this name.</summary>
    private const string Tokens = "";

    private readonly EntityRequest _request;
    private readonly List<Field> _fields = [];

    private Snapshot(EntityRequest request) => _request = request;

    public IReadOnlyList<Field> Fields => _fields;

    /// <summary>A short digest of each field that has a value, and of the concurrency tokens.</summary>
    public Dictionary<string, string> Digests { get; } = [];

    public static async Task<Snapshot> TakeAsync(EntityRequest request, object entity, IEnumerable<PropertyPlan> offered)
    {
        var snapshot = new Snapshot(request);
        await snapshot.AddAsync(entity, offered, "", "", 0);
        foreach (var field in snapshot._fields.Where(field => field.Canonical.Length > 0))
        {
            snapshot.Digests[field.Name] = Digest(field.Canonical);
        }

        var type = request.Types.Get(entity.GetType());
        IProperty[] tokens = [.. type.GetProperties().Where(property => property.IsConcurrencyToken)];
        snapshot.Digests[Tokens] = Digest(CanonicalText.Of(Members.Get(request.ContextOf(type), entity, tokens)));
        return snapshot;
    }

    public bool Matches(IReadOnlyDictionary<string, string>? digests) =>
        digests?.Count == Digests.Count && digests.All(pair => Digests.GetValueOrDefault(pair.Key) == pair.Value);

    public Field? Find(string name) => _fields.Find(field => field.Name == name);

    private static string Digest(string text) => Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 9);

    private async Task AddAsync(object owner, IEnumerable<PropertyPlan> properties, string prefix, string heading, int depth)
    {
        foreach (var property in depth < Offer.MaxDepth ? properties : [])
        {
            var (name, label) = (Offer.Join(prefix, property.InputName), heading + property.Label);
            var value = property.GetValue(owner);
            if (property.Shape == FieldShape.Embedded)
            {
                await (value is null ? Task.CompletedTask : AddAsync(value, _request.Properties.Offered(property.MembersOf(value), isNew: false), name, label + ": ", depth + 1));
                continue;
            }

            var (canonical, text, parts) = Association.Of(property.Persistent) is { } association ? await ReadAsync(_request.DataOf(association), owner, depth)
                : Offer.HasRows(property) ? await ReadRowsAsync(value, property.Element, depth)
                : (CanonicalText.Of(value), Readable(value, property), null);
            _fields.Add(new(property, name, label, canonical, text, parts));
        }
    }

    private static string Readable(object? value, PropertyPlan property) => (property.Shape, value) switch
    {
        (FieldShape.Dictionary, IDictionary map) => string.Join(", ", map.Keys.Cast<object>().Select(key => $"{key}: {Readable(map[key], property.Element)}")),
        (FieldShape.List, IEnumerable items) => string.Join(", ", items.Cast<object?>().Select(item => Readable(item, property.Element))),
        _ => property.TextOf(value),
    };

    private async Task<(string, string, List<Part>?)> ReadRowsAsync(object? collection, PropertyPlan element, int depth)
    {
        var (rows, parts, key) = (new List<List<Field>>(), new List<Part>(), StoredRows.KeyOf(element.Members));
        foreach (var row in (collection as IEnumerable)?.OfType<object>() ?? [])
        {
            var inner = new Snapshot(_request);
            await inner.AddAsync(row, _request.Properties.Offered(element.MembersOf(row), isNew: true), "", "", depth + 1);
            rows.Add(inner._fields);
            parts.Add(new(StoredRows.IdentityOf(key, row), Digest(JsonSerializer.Serialize(inner._fields.Select(field => field.Canonical)))));
        }

        return (
            rows.Count == 0 ? "" : JsonSerializer.Serialize(rows.Select(row => row.Select(field => field.Canonical))),
            string.Join('\n', rows.Select(row => string.Join(", ", row.Select(field => field.Text).Where(text => text.Length > 0)))),
            key.Count > 0 ? parts : null);
    }

    private static async Task<(string, string, List<Part>?)> ReadAsync(AssociationData data, object owner, int depth)
    {
        // Inside a collection, the candidates that the form needs anyway spare a query for each row.
        if (depth > 0)
        {
            await data.AllCandidatesAsync(owner: null, isWhole: false);
        }

        if (await data.ChosenAsync(owner) is not { } rows)
        {
            return ("", "", null);
        }

        if (data.Association.IsCollection)
        {
            // Binding changes the collection, not what was loaded for it.
            rows = [.. data.CurrentMembers(owner).OrderBy(row => row.Value, StringComparer.Ordinal)];
        }

        return (
            rows.Count == 0 ? "" : JsonSerializer.Serialize(rows.Select(row => row.Value)),
            string.Join(", ", rows.Select(row => row.Text)),
            data.Association.IsCollection ? [.. rows.Select(row => new Part(row.Value, ""))] : null);
    }

    /// <summary><paramref name="Parts"/> are the members of a collection whose members have keys.</summary>
    internal sealed record Field(PropertyPlan Plan, string Name, string Label, string Canonical, string Text, List<Part>? Parts);

    internal sealed record Part(string Key, string Digest);
}
