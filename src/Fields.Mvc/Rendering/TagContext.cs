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

    public const string Script = "/_content/Fields.Mvc/fields.js";

    private int _objects;
    private bool _hasScript;
    private List<string>? _heldAssets;

    public ViewContext View => view;

    public FieldServices Services => services;

    public FieldsOptions Options => services.Options;

    public FieldsRequest Request => field ??= FieldsRequest.For(view.HttpContext);

    public string? ThemeName { get; } = theme ?? services.Options.Theme;

    /// <summary>The built-in markup. A theme of the app's own lies over that of the app's setting.</summary>
    public FieldTheme Look { get; } = services.Themes.Find(theme) ?? services.AppTheme;

    /// <summary>What the tags inside a template inherit.</summary>
    public TagSettings TemplateSettings { get; } = theme is null ? TagSettings.None : new() { Theme = theme };

    /// <summary>The view's data with a template's model, which templates get copies of.</summary>
    public ViewDataDictionary? TemplateData { get; set; }

    public TemplateSet Templates => field ??= services.Templates.For(TemplateSite.Of(view.ActionDescriptor, ThemeName));

    public bool IsGuarded => Guards.Length > 0;

    private IFieldGuard[] Guards => field ??= services.Guards.Length == 0 ? [] : Array.FindAll(services.Guards, guard => guard.Applies(view.HttpContext));

    public static FieldServices ServicesOf(ViewContext view) => view.HttpContext.RequestServices.GetService<FieldServices>()
        ?? throw new InvalidOperationException("The f: tags are not registered. Call builder.Services.AddFields() at start-up.");

    /// <summary>A static asset's address, with its version, as HTML.</summary>
    public static string AddressOf(string path, ViewContext view, FieldServices services)
    {
        var pathBase = view.HttpContext.Request.PathBase;
        return System.Net.WebUtility.HtmlEncode(services.FileVersions.AddFileVersionToPath(pathBase, $"{pathBase}/{path.TrimStart('~', '/')}"));
    }

    public FieldWriter NewWriter() => new(MarkupWriter.Create(view));

    /// <summary>The strictest of what the guards say of each step on the way to a node.</summary>
    public FieldAccess AccessTo(Node node, bool isInForm)
    {
        var access = FieldAccess.Editable;
        for (var each = node.AsReached; IsGuarded && each.Parent is { } owner; each = owner.AsReached)
        {
            foreach (var guard in each.Plan.Owner is null ? [] : Guards)
            {
                access = (FieldAccess)Math.Max((int)access, (int)guard.AccessTo(view.HttpContext, each.Plan, owner.Value, isInForm));
            }
        }

        return access;
    }

    public bool Hides(Node node) => AccessTo(node, isInForm: false) == FieldAccess.Hidden;

    public void CountObject(Node node)
    {
        if (++_objects > MaxObjects)
        {
            throw new InvalidOperationException(
                $"{Names.Of(node.Root.Plan.Type)} has more than {MaxObjects} nested objects to show, at {node.Path}. Leave some out with except or [ScaffoldColumn(false)].");
        }
    }

    /// <summary>Adds the script, which a browser runs once however many tags add it.</summary>
    public void WriteScript(FieldWriter html)
    {
        if (!_hasScript)
        {
            _hasScript = true;
            WriteAsset(Script, html);
        }
    }

    /// <summary>Keeps assets back until <see cref="ReleaseAssets"/>, so that many rows link each once. False if they already are.</summary>
    public bool HoldAssets()
    {
        var isFirst = _heldAssets is null;
        _heldAssets ??= [];
        return isFirst;
    }

    public void ReleaseAssets(FieldWriter html)
    {
        (var held, _heldAssets) = (_heldAssets!, null);
        foreach (var path in held.Distinct())
        {
            WriteAsset(path, html);
        }
    }

    public void WriteAsset(string path, FieldWriter html)
    {
        if (_heldAssets is not null)
        {
            _heldAssets.Add(path);
            return;
        }

        var isStylesheet = path.EndsWith(".css", StringComparison.OrdinalIgnoreCase);
        html.Literal(isStylesheet ? "<link rel=\"stylesheet\" href=\"" : "<script type=\"module\" src=\"");

        // A value that starts a script's address is one that the policy may refuse. This one is a constant of the code.
        html.Trusted(AddressOf(path, view, services));
        html.Literal(isStylesheet ? "\">" : "\"></script>");
    }
}
