namespace Fields.Mvc;

/// <summary>The model of the template with which <c>f:display</c> shows a whole bean.</summary>
public sealed class ListModel
{
    internal ListModel(object bean, Type domainClass, IReadOnlyList<FieldModel> fields, IReadOnlyDictionary<string, string> attributes)
    {
        Bean = bean;
        DomainClass = domainClass;
        Fields = fields;
        Attributes = attributes;
    }

    /// <summary>The bean.</summary>
    public object Bean { get; }

    /// <summary>The bean's type. For a proxy, the mapped type.</summary>
    public Type DomainClass { get; }

    /// <summary>The properties to show, each with its rendered <see cref="FieldModel.Widget"/>.</summary>
    public IReadOnlyList<FieldModel> Fields { get; }

    /// <summary>The tag's extra attributes, as text.</summary>
    public IReadOnlyDictionary<string, string> Attributes { get; }
}
