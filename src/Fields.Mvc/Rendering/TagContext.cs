using FieldEncoding.AspNetCore;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.Mvc;

/// <summary>What all the fields of one tag share.</summary>
internal sealed class TagContext(ViewContext view, FieldServices services, string? theme)
{
    /// <summary>Objects that all refer to each other have more paths between them than any page can hold.</summary>
    public const int MaxObjects = 20_000;

    private int _objects;
    private bool _hasScript;

    public ViewContext View => view;

    public FieldServices Services => services;

    public FieldsOptions Options => services.Options;

    public FieldsRequest Request => field ??= FieldsRequest.For(view.HttpContext);

    public string? ThemeName { get; } = theme ?? services.Options.Theme;

    /// <summary>The built-in markup. A theme of the app's own lies over that of the app's setting.</summary>
    public Theme Look { get; } = Theme.Find(theme) ?? Theme.Find(services.Options.Theme) ?? Theme.Default;

    /// <summary>What the tags inside a template inherit.</summary>
    public TagSettings TemplateSettings { get; } = theme is null ? TagSettings.None : new() { Theme = theme };

    /// <summary>The view's data with a template's model, which templates get copies of.</summary>
    public ViewDataDictionary? TemplateData { get; set; }

    public TemplateSet Templates => field ??= services.Templates.For(TemplateSite.Of(view.ActionDescriptor, ThemeName));

    public static FieldServices ServicesOf(ViewContext view) => view.HttpContext.RequestServices.GetService<FieldServices>()
        ?? throw new InvalidOperationException("The f: tags are not registered. Call builder.Services.AddFields() at start-up.");

    public MarkupWriter NewWriter() => MarkupWriter.Create(view);

    public void CountObject(Node node)
    {
        if (++_objects > MaxObjects)
        {
            throw new InvalidOperationException(
                $"{Names.Of(node.Root.Plan.Type)} has more than {MaxObjects} nested objects to show, at {node.Path}. Leave some out with except or [ScaffoldColumn(false)].");
        }
    }

    /// <summary>Adds the script, which a browser runs once however many tags add it.</summary>
    public void WriteScript(MarkupWriter html)
    {
        if (!_hasScript)
        {
            _hasScript = true;
            var pathBase = view.HttpContext.Request.PathBase;
            html.Literal("<script type=\"module\" src=\"");

            // A value that starts a script's address is one that the policy may refuse. This one is the library's own.
            var address = services.FileVersions.AddFileVersionToPath(pathBase, pathBase + "/_content/Fields.Mvc/fields.js");
            html.Write(System.Net.WebUtility.HtmlEncode(address));
            html.Literal("\"></script>");
        }
    }
}
