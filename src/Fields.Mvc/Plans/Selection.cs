namespace Fields.Mvc;

/// <summary>Applies the <c>order</c>, <c>properties</c> and <c>except</c> attributes.</summary>
internal static class Selection
{
    /// <summary>The named properties in their order, else the usual ones, less the exceptions. A wrong name throws.</summary>
    public static List<FormMember> Of(Node bean, IEnumerable<PropertyPlan> usual, string? order, string? except)
    {
        var type = bean.Members;
        var named = PropertyPath.List(order);
        var members = named.Length == 0
            ? usual.Select(property => new FormMember(property))
            : named.Select(name => name.AsSpan().ContainsAny('.', '[') ? new FormMember(null, name, IsNamed: true) : new(type.Field(name), IsNamed: true));
        var left = PropertyPath.List(except).Select(type.Field).ToList();
        return [.. members.Distinct().Where(member => !left.Contains(member.Property!))];
    }

    public static Node Node(this FormMember member, Node bean, bool reads = true) =>
        member.Property is null ? PathWalker.Walk(bean, PropertyPath.Parse(member.Path!), reads) : bean.Child(member.Property, reads);
}
