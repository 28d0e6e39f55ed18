namespace Fields.Mvc;

/// <summary>Tells the tags what a data store knows about a type. Of several providers, the first that answers wins.</summary>
internal interface IPersistenceProvider
{
    /// <summary>The mapped type behind a proxy, or null.</summary>
    Type? MappedTypeOf(Type runtimeType);

    /// <summary>The stored properties by name, or null for a type that is not stored.</summary>
    IReadOnlyDictionary<string, PersistentProperty>? Describe(Type type);
}
