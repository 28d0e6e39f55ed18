using Microsoft.AspNetCore.Html;

namespace Fields.Mvc;

/// <summary>Draws fields for editing: each part by the app's template if there is one, else by the built-in markup.</summary>
internal static class FormRenderer
{
    /// <summary>Draws properties of one object, in a fieldset for each <c>GroupName</c>.</summary>
    public static async ValueTask MembersAsync(TagContext context, Node owner, IReadOnlyList<FormMember> members, TagSettings settings, FieldWriter html)
    {
        settings = settings.Shared();
        members = context.IsGuarded ? Allowed(context, owner, members) : members;
        HashSet<string>? groups = null;
        foreach (var member in members)
        {
            if (member.Group is not { } group)
            {
                await MemberAsync(context, owner, member, settings, html);
            }
            else if ((groups ??= []).Add(group))
            {
                Wrappers.OpenGroup(context, member.Property!.Display!.GetGroupName()!, html);
                foreach (var sibling in InGroup(members, group))
                {
                    await MemberAsync(context, owner, sibling, settings, html);
                }

                html.Literal("</fieldset>");
            }
        }
    }

    public static async ValueTask FieldAsync(FieldModel field, FieldWriter html, IHtmlContent? body = null)
    {
        var context = field.Context;
        if (field.IsOmitted)
        {
            return;
        }

        context.Request.WriteHiddenFields(field.Node, html);
        context.Request.HasFileInput |= field.Plan.StandardWidget is FileWidget && field.BuiltIn is not HiddenWidget;
        var widget = body is null ? WidgetTemplate(field) : null;
        field.Layout = LayoutOf(field, isCustom: body is not null || widget is not null);
        var isWidget = body is null;
        if (widget is not null)
        {
            // It runs before the wrapper, whose layout depends on whether it asks for the built-in checkbox.
            body = await CaptureAsync(field, widget);
        }

        if (field.Layout == WidgetLayout.Hidden)
        {
            await WidgetAsync(field, null, html);
        }
        else if (WrapperTemplate(field) is { } wrapper)
        {
            field.Widget = body ?? await CaptureAsync(field, null);
            field.IsWidgetDrawn = isWidget;
            await wrapper.RenderAsync(context, field, FieldScope.ForTemplate(field), html);
        }
        else
        {
            Wrappers.Open(field, html);
            if (body is null)
            {
                await WidgetAsync(field, null, html);
            }
            else
            {
                html.Content(body);
            }

            Wrappers.Close(field, html);
        }
    }

    public static Template? WidgetTemplate(FieldModel field)
    {
        if (field.Node.HasUnboundKey)
        {
            throw new InvalidOperationException($"{field.Property} cannot be posted, because MVC ends a key at its first ']'. Render a field for the whole dictionary, which takes any key.");
        }

        // A template of an association would post none of the rows that the action expects.
        return field.BuiltIn is HiddenWidget || field.GivenRows is not null
            ? null
            : field.FindTemplate(field.Context.Options.Widget, field.Settings.Widget, field.Plan.IsComposite);
    }

    /// <summary>Draws a field's controls, and beside them the limits that only the view knows.</summary>
    public static ValueTask WidgetAsync(FieldModel field, Template? template, FieldWriter html) =>
        field.IsOmitted ? default
        : template is null && field.BuiltIn.IsStandard && !ViewLimits.ArePossible(field) ? field.BuiltIn.RenderAsync(field, html)
        : WithLimitsAsync(field, template, html);

    public static Template? WrapperTemplate(FieldModel field)
    {
        var isSection = field.Layout == WidgetLayout.Section;
        return field.FindTemplate(field.Context.Options.Wrapper, isSection ? null : field.Settings.Wrapper, isSection)
            ?? (isSection && field.Plan.Shape == FieldShape.Embedded ? field.Context.Templates.FindFixed<FieldModel>("layouts/_fields", "embedded") : null);
    }

    public static List<FormMember> Allowed(TagContext context, Node owner, IEnumerable<FormMember> members) =>
        [.. members.Where(member => context.AccessTo(member.Node(owner, reads: false), isInForm: true) != FieldAccess.Hidden)];

    private static IEnumerable<FormMember> InGroup(IReadOnlyList<FormMember> members, string group) => members.Where(member => member.Group == group);

    private static ValueTask MemberAsync(TagContext context, Node owner, FormMember member, TagSettings settings, FieldWriter html)
    {
        var field = new FieldModel(context, member.Node(owner), settings, isInForm: true) { IsHidden = member.IsHidden };
        return field.Plan.IsComposite && !member.IsNamed && (field.Node.IsCycle || HasNoControl(field)) ? default : FieldAsync(field, html);
    }

    // MVC sets no property of a struct, and would bind rows of them as zeros. One with a template may have a binder to match.
    private static bool HasNoControl(FieldModel field)
    {
        if (field.BuiltIn != field.Plan.StandardWidget)
        {
            return false;
        }

        var isEmpty = field.Plan.Shape == FieldShape.Embedded
            ? field.Node.Members.FormMembers.Count == 0
            : field.Plan.Element is { Shape: FieldShape.Embedded, ValueType.IsValueType: true } element
                && HasNoControl(new(field.Context, field.Node.Below(element, null, "[0]"), field.Settings, isInForm: true));
        return isEmpty && WidgetTemplate(field) is null;
    }

    private static WidgetLayout LayoutOf(FieldModel field, bool isCustom) => field.BuiltIn.LayoutOf(field) switch
    {
        WidgetLayout.Section when isCustom => WidgetLayout.Group,
        WidgetLayout.Checkbox or WidgetLayout.Hidden when isCustom => WidgetLayout.Control,
        var layout => layout,
    };

    private static async ValueTask WithLimitsAsync(FieldModel field, Template? template, FieldWriter html)
    {
        var start = html.Written.Length;
        await (template?.RenderAsync(field.Context, field.ForWidget(), FieldScope.ForTemplate(field, isWidget: true), html)
            ?? field.BuiltIn.RenderAsync(field, html));

        // A template that asks for the widget in C# has that one's limits, which are written already.
        if (field.Plan.Shape == FieldShape.Simple && !(template is not null && field.Original.IsDelegated))
        {
            var limits = template is null && field.BuiltIn.IsStandard ? ViewLimits.OfBuiltIn(field) : ViewLimits.In(html.Written[start..], field);
            field.Context.Services.Limits.Write(field, limits, html);
        }
    }

    private static async ValueTask<IHtmlContent> CaptureAsync(FieldModel field, Template? template)
    {
        var html = field.Context.NewWriter();
        await WidgetAsync(field, template, html);
        return html.Result;
    }
}
