namespace Fields.Mvc;

/// <summary>One field of an <c>f:all</c>: a property, or a longer path that <c>order</c> named.</summary>
internal readonly record struct FormMember(PropertyPlan? Property, string? Path = null, bool IsNamed = false)
{
    public bool IsHidden => !IsNamed && Property!.Role == FormRole.Hidden;

    public string? Group => IsHidden ? null : Property?.Display?.GroupName;
}
