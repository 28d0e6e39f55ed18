namespace Fields.Mvc;

internal static class Labels
{
    /// <summary>A translation by key, else <c>[Display(Name)]</c>, else the natural name.</summary>
    public static string For(Node node, FieldServices services)
    {
        var named = node;
        while (named.Plan.Owner is null && named.Parent is not null)
        {
            named = named.Parent;
        }

        if (named.Plan.Owner is null)
        {
            return named.Name.Length == 0 ? named.Plan.NaturalName : Names.Natural(named.Name[(named.Name.LastIndexOf('.') + 1)..]);
        }

        return (services.Words.CanTranslate ? Translate(named, services) : null) ?? Untranslated(named.Plan);
    }

    /// <summary>The label of a property that is in no bean.</summary>
    public static string For(PropertyPlan plan) => plan.Collection is { } collection ? For(collection)
        : (plan.Owner is null ? null : plan.Plans.Words.Find($"{plan.Owner.Key}.{plan.Key}.label")) ?? Untranslated(plan);

    /// <summary>MVC's messages call a property by its name in C#. People know it by its label.</summary>
    public static string Relabel(string message, PropertyPlan plan, string label) => plan.ForeignKeys
        .Prepend(plan.Rules)
        .Select(property => Replace(message, property.GetDisplayName(), label))
        .FirstOrDefault(relabelled => relabelled is not null) ?? message;

    private static string? Replace(string message, string name, string label)
    {
        var start = name.Length == 0 || name == label ? -1 : message.LastIndexOf(name, StringComparison.Ordinal);
        var end = start + name.Length;
        var isWord = start >= 0 && (start == 0 || !char.IsLetterOrDigit(message[start - 1])) && (end == message.Length || !char.IsLetterOrDigit(message[end]));

        // A message that the app wrote may use the label already, as "First Name" does for Name.
        var hasLabel = label.Contains(name, StringComparison.Ordinal) && message.Contains(label, StringComparison.Ordinal);
        return isWord && !hasLabel ? string.Concat(message.AsSpan(0, start), label, message.AsSpan(end)) : null;
    }

    private static string Untranslated(PropertyPlan plan) =>
        plan.DisplayName ?? (plan.Persistent?.InputName is { } input ? plan.Owner?.Find(input)?.DisplayName : null) ?? plan.NaturalName;

    private static string? Translate(Node node, FieldServices services)
    {
        var path = node.Plan.Key;
        for (var above = node.Parent; above?.Parent is not null; above = above.Parent)
        {
            path = above.Plan.Owner is null ? path : $"{above.Plan.Key}.{path}";
        }

        var fromBean = $"{node.Root.Members.Key}.{path}.label";
        var fromOwner = $"{node.Plan.Owner!.Key}.{node.Plan.Key}.label";
        return services.Words.Find(fromBean)
            ?? (services.Options.AddPathFromRoot ? services.Words.Find($"{path}.label") : null)
            ?? (fromOwner == fromBean ? null : services.Words.Find(fromOwner));
    }
}
