using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

namespace Fields.Mvc;

/// <summary>How the tags treat one object during one request. Each object has its own, so one page can edit several.</summary>
public sealed class FormState
{
    internal FormState()
    {
    }

    /// <summary>
    /// Whether the action applies the post to an object of its own, and leaves a property as it is when no password or file is sent.
    /// The form then neither requires a password that is set nor carries stored files, and it shows an unset date as blank.
    /// </summary>
    public bool BindsInPlace { get; set; }

    /// <summary>Whether the object is not stored yet. Its form then leaves out the stored values that no post can set.</summary>
    public bool IsNew { get; set; }

    /// <summary>The properties whose controls are locked. That is only how they look: the action must not bind them.</summary>
    public ISet<string> ReadOnly { get; } = new HashSet<string>(StringComparer.OrdinalIgnoreCase);

    /// <summary>By the name of a to-many association, rows to edit in place of its widget. They post as those of a list do.</summary>
    public IDictionary<string, FormRows> Rows => field ??= new Dictionary<string, FormRows>();

    /// <summary>Hidden inputs that each form gets before the object's first field.</summary>
    public IHtmlContent? HiddenFields { get; set; }

    /// <summary>Attributes for each <c>form</c> element that has a field of the object, unless its view gives it them.</summary>
    public IDictionary<string, string> FormAttributes { get; } = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);

    /// <summary>The number of the last form that had a field of the object.</summary>
    internal int? WrittenIn { get; set; }

    /// <summary>The state of an object, which is made on first use. It applies wherever a tag meets that very object.</summary>
    public static FormState For(HttpContext context, object bean)
    {
        ArgumentNullException.ThrowIfNull(context);
        ArgumentNullException.ThrowIfNull(bean);
        return FieldsRequest.For(context).StateFor(bean);
    }

    /// <summary>
    /// For a binder that does without MVC's: records the object that it bound under a name, such as a bean or a row.
    /// A form can then show what the action has changed since.
    /// </summary>
    public static void RecordBound(HttpContext context, string name, object value)
    {
        ArgumentNullException.ThrowIfNull(context);
        ArgumentNullException.ThrowIfNull(name);
        BoundValues.For(context).Record(name, value, isObject: true);
    }

    /// <summary>After a refused post, the message that asks again for a password or file which the form cannot keep, or <see langword="null"/>.</summary>
    /// <param name="action">The running action.</param>
    /// <param name="property">A property of this object, or of one inside it.</param>
    /// <param name="name">The name that it is posted under.</param>
    /// <param name="label">What the message calls it.</param>
    public string? ReminderFor(ActionContext action, PropertyPlan property, string name, string label)
    {
        ArgumentNullException.ThrowIfNull(action);
        ArgumentNullException.ThrowIfNull(property);
        var isPassword = property.Constraints.Password;
        return Reentry.IsNeeded(action, property, name, isPassword, BindsInPlace) ? Reentry.Message(isPassword, label, property.Plans.Words) : null;
    }
}
