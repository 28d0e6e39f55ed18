using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Fields.Mvc;

// What the built-in widgets know about a field, beyond what templates do.
public sealed partial class FieldModel
{
    private string? _id;
    private FieldModel? _original;

    internal FieldModel(TagContext context, Node node, TagSettings settings, bool isInForm)
    {
        Context = context;
        Settings = settings;
        node = DefaultValue.Apply(node, settings.Extra["default"]);
        var access = context.AccessTo(node, isInForm);
        IsOmitted = access == FieldAccess.Hidden;
        Node = access != FieldAccess.Editable || context.Request.IsReadOnly(node) || IsFrozen(node) ? node with { IsEditable = false } : node;
    }

    internal TagContext Context { get; }

    internal Node Node { get; }

    internal TagSettings Settings { get; private set; }

    internal string? GivenLabel { get; init; }

    /// <summary>Whether no property stands behind the field, which is then all in its tag's body.</summary>
    internal bool IsLoose { get; init; }

    internal bool IsHidden { get; init; }

    /// <summary>Whether the tag named this very field, so that its folders are for the field and not for those inside it.</summary>
    internal bool IsNamed { get; init; }

    /// <summary>Whether something shows the hint and errors, for the control to refer to.</summary>
    internal bool IsWrapped { get; init; } = true;

    /// <summary>Whether a display is the text of a link, and so cannot hold another, or its tag asks for none.</summary>
    internal bool IsInLink { get => field || Settings.WidgetExtra["link"] == "false"; init; }

    /// <summary>Whether <see cref="Widget"/> is the widget, not a body.</summary>
    internal bool IsWidgetDrawn { get; set; }

    /// <summary>Whether the field is a cell of a table of rows.</summary>
    internal bool IsInCell { get; init; }

    /// <summary>Whether the field's widget template has asked for another widget.</summary>
    internal bool IsDelegated { get; set; }

    /// <summary>The field itself, where this is the copy that a widget template has.</summary>
    internal FieldModel Original => _original ?? this;

    internal WidgetLayout Layout { get; set; }

    internal bool BindsInPlace => Context.Request.BindsInPlace(Node);

    /// <summary>Whether a guard hides the field from this request.</summary>
    internal bool IsOmitted { get; }

    internal bool IsPassword => Constraints.Password || "password".Equals(Settings.Widget, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a refused post held a file or password for this field that the form no longer does.</summary>
    internal bool NeedsReentry => Reentry.IsNeeded(ViewContext, Plan, Name, IsPassword, ViewContext.ModelState.ErrorCount > 0 && BindsInPlace);

    /// <summary>The app's or the store's display, if the field has one.</summary>
    internal FieldDisplay? Display => Plan.Plans.Displays.Named(Settings.Widget) ?? Plan.OwnDisplay;

    internal Input Input => BuiltIn.InputOf(this);

    /// <summary>The widget in C#, which draws the field unless a template does.</summary>
    internal FieldWidget BuiltIn => IsHidden ? HiddenWidget.Instance
        : GivenRows is not null ? RowsWidget.Instance
        : Settings.Widget is { } name ? WidgetChooser.Named(Plan, name) ?? Plan.Widget
        : Plan.Widget;

    internal FormRows? GivenRows => Plan.Shape == FieldShape.Association ? Context.Request.RowsOf(Node) : null;

    internal ClientRule[] ClientRules => field ??= Context.Services.ClientRules.For(this);

    internal string? PostedText => PostedValues is { } posted ? (posted is [var first, ..] ? first : null) ?? "" : null;

    /// <summary>The same field, with the same id, as its widget template sees it.</summary>
    internal FieldModel ForWidget(TagSettings? settings = null, bool hasControl = true)
    {
        _id = hasControl ? Id : _id;
        var copy = (FieldModel)MemberwiseClone();
        copy.Settings = settings ?? Settings;
        copy._original = _original ?? this;
        return copy;
    }

    /// <summary>Tells the wrapper that the control is the built-in checkbox, though a template asked for it.</summary>
    internal void KeepCheckboxLayout() => _original?.Layout = WidgetLayout.Checkbox;

    /// <summary>Looks a template up. One for every field is for single values, so objects and lists pass it by.</summary>
    internal Template? FindTemplate(string name, string? folder, bool isComposite) =>
        Context.Templates.Find(new(IsLoose ? null : Plan, name, isComposite && !IsNamed ? null : folder, isComposite, IsLoose ? Names.CamelCase(Property) : null));

    // Its declaration says that it takes rows, but this collection does not, and it cannot be replaced.
    private static bool IsFrozen(Node node) =>
        node is { Plan: { Shape: FieldShape.List or FieldShape.Dictionary, Owner: not null, Metadata.PropertySetter: null } plan, Value: { } rows }
        && plan.Rules == plan.Metadata && plan.Persistent is null && RowsBinder.IsReadOnly(plan.Metadata, rows);

    private ModelStateEntry? Entry(string name) => ViewContext.ModelState is { Count: > 0 } state && state.TryGetValue(name, out var entry) ? entry : null;

    private List<string> FindErrors()
    {
        IEnumerable<ModelError>? errors = Entry(Name)?.Errors;

        // A foreign key and its navigation are one field.
        if (Plan.Persistent?.InputName is { } input && input != Plan.Name && Entry(Node.NameAsOwner) is { } navigation)
        {
            errors = (errors ?? []).Concat(navigation.Errors);
        }

        var messages = errors is null ? [] : Describe(errors);
        if (NeedsReentry)
        {
            messages.Add(Reentry.Message(IsPassword, Label, Words));
        }

        return messages;
    }

    private List<string> Describe(IEnumerable<ModelError> errors) => [.. errors.Select(error => ErrorMessages.Of(error, IsLoose ? null : Plan, Label, Words)).Distinct()];
}
