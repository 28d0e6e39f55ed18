namespace Fields.Mvc;

/// <summary>One value in a bean, with the way to it.</summary>
internal sealed record Node
{
    public const int MaxDepth = 32;

    private Node(PropertyPlan plan, object? value) => (Plan, Value) = (plan, value);

    public PropertyPlan Plan { get; }

    public object? Value { get; init; }

    public Node? Parent { get; private init; }

    /// <summary>The path from the bean, as the properties are spelt.</summary>
    public string Path { get; private init; } = "";

    /// <summary>The name that a form posts: the prefix, then the path as model binding spells it.</summary>
    public string Name { get; init; } = "";

    /// <summary>Whether this is a null object that stays null unless one of its fields is filled in.</summary>
    public bool IsOptional => Value is null && Plan is { Shape: FieldShape.Embedded, Owner: not null, Constraints.Required: false };

    /// <summary>Whether an enclosing object may be left empty.</summary>
    public bool IsInOptional { get; init; }

    /// <summary>Whether this is, or is part of, the blank row that the script copies.</summary>
    public bool IsBlankRow { get; init; }

    /// <summary>Whether this is a posted row that is not in the model, and so has only what was typed.</summary>
    public bool IsTypedOnly { get; init; }

    public bool IsEditable { get; init; } = true;

    /// <summary>Whether the way here has a dictionary key that MVC cannot read from a posted name.</summary>
    public bool HasUnboundKey { get; init; }

    public int Depth { get; private init; }

    /// <summary>For a bean that a <c>for</c> attribute names, the same value as a part of the view's model.</summary>
    public Node? Origin { get; init; }

    public Node AsReached => Origin ?? this;

    /// <summary>What the names of this value's parts start with. A navigation's own field may post its foreign key instead.</summary>
    public string NameAsOwner => Plan.Persistent?.InputName is null || Parent is null ? Name : Join(Parent.NameAsOwner, Plan.Name);

    public Node Root => Parent?.Root ?? this;

    public TypePlan Members => Plan.MembersOf(Value);

    /// <summary>Whether going into this object would repeat an enclosing one for ever.</summary>
    public bool IsCycle
    {
        get
        {
            for (var above = Parent; above is not null; above = above.Parent)
            {
                // A null object is drawn from its type, so there the type is what repeats.
                if (Value is null ? above.Plan.Shape == FieldShape.Embedded && above.Members.Type == Plan.ValueType : ReferenceEquals(above.Value, Value))
                {
                    return true;
                }
            }

            return false;
        }
    }

    public static Node Bean(PropertyPlan plan, object? value, string name) => new(plan, value) { Name = name };

    public static string Join(string start, string end) => start.Length == 0 ? end : end.Length == 0 ? start : end[0] == '[' ? start + end : $"{start}.{end}";

    public Node Child(PropertyPlan property, bool reads = true) =>
        Below(property, Value is null || !reads ? null : property.GetValue(Value), property.Name, property.InputName);

    public Node Below(PropertyPlan plan, object? value, string step, string? postedStep = null)
    {
        if (Depth == MaxDepth)
        {
            throw new InvalidOperationException(
                $"{Names.Of(Root.Plan.Type)} is nested more than {MaxDepth} levels deep, at {Join(Path, step)}. "
                + "If a getter there makes a new object each time, mark it [ScaffoldColumn(false)].");
        }

        return new(plan, value)
        {
            Parent = this,
            Depth = Depth + 1,
            Path = Join(Path, step),
            Name = Join(NameAsOwner, postedStep ?? step),

            // A stored owned object is removed by emptying its fields.
            IsInOptional = IsInOptional || IsOptional || Plan is { Shape: FieldShape.Embedded, Owner: not null, Persistent.IsOwned: true, Constraints.Required: false },
            IsBlankRow = IsBlankRow,
            HasUnboundKey = HasUnboundKey,
            IsEditable = IsEditable && plan.Constraints.Editable,
        };
    }
}
