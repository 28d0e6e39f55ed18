using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.Rendering;

namespace Fields.Mvc;

/// <summary>The model of a wrapper, widget, display or embedded template. A tag's body gets it from <c>ViewContext.Field()</c>.</summary>
public sealed partial class FieldModel
{
    /// <summary>The bean that the tag was given.</summary>
    public object? Bean => IsLoose ? null : Node.Root.Value;

    /// <summary>The object that has the property: for <c>address.city</c>, the address.</summary>
    public object? Owner => Node.Parent?.Value;

    /// <summary>The path from the bean, such as <c>Address.City</c>.</summary>
    public string Property => Node.Path;

    /// <summary>What comes before <see cref="Property"/> in <see cref="Name"/>, with its dot.</summary>
    public string Prefix => Node.Root.Name is { Length: > 0 } prefix && Node.Parent is not null ? prefix + "." : "";

    /// <summary>The name to post the value under.</summary>
    public string Name => Node.Name;

    /// <summary>The control's id, which no other field of the page has.</summary>
    public string Id => _id ??= Settings.WidgetExtra["id"] ?? (Node.IsBlankRow ? Context.Request.Ids.TakeBlank(Name) : Context.Request.Ids.Take(Name));

    /// <summary>The property's declared type.</summary>
    public Type? Type => IsLoose ? null : Plan.Type;

    /// <summary>MVC's metadata for the property.</summary>
    public ModelMetadata? Metadata => IsLoose ? null : Plan.Metadata;

    /// <summary>The label, translated.</summary>
    public string Label => field ??= GivenLabel ?? (Settings.Extra["label"] is { } inherited ? Words.Find(inherited) ?? inherited : Labels.For(Node, Context.Services));

    /// <summary>The description from <c>[Display]</c>. Give the element that shows it the id <see cref="HintId"/>.</summary>
    public string? Hint => Plan.Description is { Length: > 0 } hint ? hint : null;

    /// <summary>The id of the element that shows the hint.</summary>
    public string HintId => Id + "-hint";

    /// <summary>The id of the element that shows the errors.</summary>
    public string ErrorId => Id + "-error";

    /// <summary>The control's <c>aria-describedby</c>, or <see langword="null"/> when it has no hint and no errors.</summary>
    public string? DescribedBy => (IsWrapped && Hint is not null, IsWrapped && Errors.Count > 0) switch
    {
        (true, true) => $"{HintId} {ErrorId}",
        (true, false) => HintId,
        (false, true) => ErrorId,
        _ => null,
    };

    /// <summary>The property's value, or the tag's <c>value</c> or <c>default</c>. For a password, always <see langword="null"/>.</summary>
    public object? Value => IsPassword ? null : Node.Value;

    /// <summary>The text for an input: after a failed post what was typed, else the value in a form that binds. Write <see cref="HiddenFields"/> with it.</summary>
    public string? InputValue => Input.Text;

    /// <summary>The property's rules.</summary>
    public FieldConstraints Constraints => IsLoose ? FieldConstraints.None : Plan.Constraints;

    /// <summary>What the data store knows about the property, if it is stored.</summary>
    public PersistentProperty? PersistentProperty => Plan.Persistent;

    /// <summary>The field's error messages. Give the element that shows them the id <see cref="ErrorId"/>.</summary>
    public IReadOnlyList<string> Errors => field ??= FindErrors();

    /// <summary>Whether a value must be given.</summary>
    public bool Required => Settings.Required ?? (Constraints.Required && !Node.IsInOptional && Node.IsEditable && BuiltIn.NeedsValue(this));

    /// <summary>Whether the field has errors.</summary>
    public bool Invalid => Settings.Invalid ?? Errors.Count > 0;

    /// <summary>Whether the widget is several controls, which need a fieldset and a legend in place of a label.</summary>
    public bool IsGroup => Layout is WidgetLayout.Group or WidgetLayout.Section;

    /// <summary>Whether the widget is the built-in checkbox, which usually goes before its label.</summary>
    public bool IsCheckbox => Layout == WidgetLayout.Checkbox;

    /// <summary>In a wrapper, the rendered widget or the tag's body. In the embedded layout, the object's fields.</summary>
    public IHtmlContent Widget { get; internal set; } = HtmlString.Empty;

    /// <summary>The tag's extra attributes, as text. A widget template gets those with the widget prefix, without it.</summary>
    public IReadOnlyDictionary<string, string> Attributes => (_original is null ? Settings.Extra : Settings.WidgetExtra).Text;

    /// <summary>The control's id, name, <c>required</c>, ARIA, <c>data-val</c> and widget attributes, to write inside its tag.</summary>
    public IHtmlContent ControlAttributes =>
        new Snippet(this, static (model, html) => Control.WriteCustomAttributes(model, html, null, isThemed: false), isInTag: true);

    /// <summary>The hidden inputs with which <see cref="InputValue"/> binds unchanged in every culture.</summary>
    public IHtmlContent HiddenFields => new Snippet(this, static (model, html) => model.Input.WriteCompanions(model, html), isInTag: false);

    /// <summary>The tag's theme, else the app's.</summary>
    public string? Theme => Context.ThemeName;

    /// <summary>The tag's <c>display-style</c>: <c>table</c> in a table's cells.</summary>
    public string? DisplayStyle => Settings.DisplayStyle;

    /// <summary>The class names of <see cref="Theme"/>.</summary>
    public FieldTheme Classes => Context.Look;

    /// <summary>The tag's <c>widget</c>, else the property's <c>[UIHint]</c>.</summary>
    public string? WidgetName => Settings.Widget ?? Constraints.Widget;

    /// <summary>Whether the control must not let the value be changed.</summary>
    public bool IsLocked => !Node.IsEditable || Settings.WidgetExtra["readonly"] is not null || Settings.WidgetExtra["disabled"] is not null;

    /// <summary>What was sent for the field, where the control should show that. <see langword="null"/> where it should show the model.</summary>
    public IReadOnlyList<string>? PostedValues => IsPassword ? null : SentValues.For(Node, ViewContext);

    /// <summary>All that is fixed about the property.</summary>
    public PropertyPlan Plan => Node.Plan;

    /// <summary>The translations.</summary>
    public FieldWords Words => Context.Services.Words;

    /// <summary>The view that has the tag, and through it the request and its services.</summary>
    public ViewContext ViewContext => Context.View;
}
