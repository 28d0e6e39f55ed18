using Microsoft.AspNetCore.Html;

namespace Fields.Mvc;

/// <summary>Draws fields for reading: each part by the app's template if there is one, else by the built-in markup.</summary>
internal static class DisplayRenderer
{
    public const string TableStyle = "table";

    public static async ValueTask DisplayAsync(FieldModel field, Template? wrapper, FieldWriter html, IHtmlContent? body = null)
    {
        if (wrapper is not null)
        {
            field.Widget = body ?? await CaptureAsync(field);
            field.IsWidgetDrawn = body is null;
            await wrapper.RenderAsync(field.Context, field, FieldScope.ForTemplate(field), html);
        }
        else if (body is not null)
        {
            html.Content(body);
        }
        else
        {
            await WidgetAsync(field, WidgetTemplate(field), html);
        }
    }

    /// <summary>The wrapper of the field's style, else the plain one. A table's cell does without that: it has a heading already.</summary>
    public static Template? WrapperTemplate(FieldModel field, bool isCell = false) =>
        Styled(field, field.Context.Options.DisplayWrapper, field.Settings.Wrapper, isComposite: false)
        ?? (isCell ? null : field.FindTemplate(field.Context.Options.DisplayWrapper, field.Settings.Wrapper, isComposite: false));

    public static Template? WidgetTemplate(FieldModel field) =>
        Styled(field, field.Context.Options.DisplayWidget, field.Settings.Widget, field.Plan.IsComposite)
        ?? field.FindTemplate(field.Context.Options.DisplayWidget, field.Settings.Widget, field.Plan.IsComposite);

    public static ValueTask WidgetAsync(FieldModel field, Template? template, FieldWriter html) =>
        field.IsOmitted ? default
        : template?.RenderAsync(field.Context, field.ForWidget(hasControl: false), FieldScope.ForTemplate(field, isWidget: true), html)
            ?? BuiltInAsync(field, html);

    public static ValueTask BuiltInAsync(FieldModel field, FieldWriter html)
    {
        if (field.Display is { } display)
        {
            return display.RenderAsync(field, html);
        }

        if (field.Plan.Shape == FieldShape.Simple || field.Node.Value is null)
        {
            ValueDisplay.Write(field, html);
            return default;
        }

        return NestedDisplay.RenderAsync(field, html);
    }

    /// <summary>Draws a bean's properties, each with its label.</summary>
    public static async ValueTask ListAsync(TagContext context, Node bean, IEnumerable<FormMember> members, TagSettings settings, FieldWriter html)
    {
        // A hidden property's getter may need what was not loaded for this user.
        var fields = members
            .Where(member => !(context.IsGuarded && context.Hides(member.Node(bean, reads: false))))
            .Select(member => new FieldModel(context, member.Node(bean), settings.Shared(), isInForm: false))
            .ToList();
        if (context.Templates.FindFixed<ListModel>("templates/_fields", "list") is { } template)
        {
            foreach (var field in fields)
            {
                field.Widget = await CaptureAsync(field);
            }

            await template.RenderAsync(context, new ListModel(bean.Value!, bean.Members.Type, fields, settings.Extra.Text), new(bean, context.TemplateSettings), html);
            return;
        }

        var look = context.Look;
        var attributes = new AttributeList(html, bean.Parent is null ? settings.Extra : ExtraAttributes.None);
        html.Literal("<dl");
        attributes.AddClasses(look.List);
        attributes.AddRest(isControl: false);
        html.Literal(">");
        foreach (var field in fields)
        {
            html.Open("<div", look.ListItem);
            html.Literal(">");
            if (WrapperTemplate(field) is { } wrapper)
            {
                await DisplayAsync(field, wrapper, html);
            }
            else
            {
                html.Open("<dt", look.ListLabel);
                html.Between(">", field.Label, "</dt>");
                html.Open("<dd", look.ListValue);
                var widget = WidgetTemplate(field);
                var isIsolated = widget is null && field.Node.Value is string { Length: > 0 } && TextDirection.IsRightToLeft;
                html.Literal(isIsolated ? "><bdi>" : ">");
                await WidgetAsync(field, widget, html);
                html.Literal(isIsolated ? "</bdi></dd>" : "</dd>");
            }

            html.Literal("</div>");
        }

        html.Literal("</dl>");
    }

    private static Template? Styled(FieldModel field, string name, string? folder, bool isComposite) =>
        field.DisplayStyle is null or "" or "default" ? null : field.FindTemplate($"{name}-{field.DisplayStyle}", folder, isComposite);

    private static async ValueTask<IHtmlContent> CaptureAsync(FieldModel field)
    {
        var html = field.Context.NewWriter();
        await WidgetAsync(field, WidgetTemplate(field), html);
        return html.Result;
    }
}
