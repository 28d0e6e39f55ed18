using System.ComponentModel.DataAnnotations;

namespace Fields.Mvc.Tests.Templates;

public interface ISeated;

public interface IFurniture;

public class Table : IFurniture;

public sealed class StandingTable : Table;

public class Worker : ISeated
{
    [UIHint("Picker"), DataType("Asset")]
    public StandingTable? Desk { get; set; }
}

/// <summary>Its one property gives every step of the lookup a folder.</summary>
public sealed class Manager : Worker;

internal sealed class ManagerStore : IPersistenceProvider
{
    public Type? MappedTypeOf(Type runtimeType) => null;

    public IReadOnlyDictionary<string, PersistentProperty>? Describe(Type type) =>
        type == typeof(Manager) ? new Dictionary<string, PersistentProperty> { ["Desk"] = new() { Association = AssociationKind.ManyToOne } } : null;
}
