namespace Fields.Mvc;

/// <summary>
/// Tells the tags what a data store knows about a type. Register one with <see cref="FieldsBuilder.AddPersistence"/>.
/// Of several providers, the first that answers wins. Answers are kept, so they must not depend on a request.
/// </summary>
public interface IPersistenceProvider
{
    /// <summary>The stored properties by name, or <see langword="null"/> for a type that is not stored.</summary>
    IReadOnlyDictionary<string, PersistentProperty>? Describe(Type type);

    /// <summary>The mapped type behind a proxy. The default, <see langword="null"/>, says that the type is no proxy.</summary>
    Type? MappedTypeOf(Type runtimeType) => null;
}
