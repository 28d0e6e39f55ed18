namespace Fields.Mvc;

/// <summary>A widget or display, and the type or hint that it is for.</summary>
internal sealed record Registration<T>(T Renderer, Type? Type, string? Hint);

/// <summary>The app's widgets, or its displays. Of two for one type or hint, the later wins.</summary>
internal sealed class Registry<T> where T : class
{
    private readonly Dictionary<Type, T> _byType = [];
    private readonly Dictionary<string, T> _byHint = new(StringComparer.OrdinalIgnoreCase);

    public Registry(IEnumerable<Registration<T>> registrations)
    {
        foreach (var (renderer, type, hint) in registrations)
        {
            if (type is null)
            {
                _byHint[hint!] = renderer;
            }
            else
            {
                _byType[Nullable.GetUnderlyingType(type) ?? type] = renderer;
            }
        }
    }

    public T? Named(string? hint) => hint is null ? null : _byHint.GetValueOrDefault(hint);

    /// <summary>The one for the type, else for its nearest superclass, else for one of its interfaces.</summary>
    public T? For(Type type)
    {
        IEnumerable<Type> Ancestry()
        {
            for (var each = type; each is not null; each = each.BaseType)
            {
                yield return each;
            }
        }

        return _byType.Count == 0 ? null : Ancestry().Concat(type.GetInterfaces())
            .SelectMany<Type, Type>(each => each.IsGenericType ? [each, each.GetGenericTypeDefinition()] : [each])
            .Select(_byType.GetValueOrDefault)
            .FirstOrDefault(found => found is not null);
    }
}
