using System.Collections;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Fields.Mvc;

/// <summary>Shows a collection as a table, with a column for each property.</summary>
[HtmlTargetElement("f:table")]
public sealed class TableTagHelper : FieldsTagHelper
{
    private const int UsualColumns = 7;

    /// <summary>The rows. The default is the view's model.</summary>
    public IEnumerable? Collection { get; set; }

    /// <summary>The type whose properties are the columns. The default is the nearest type that all the rows have.</summary>
    public Type? DomainClass { get; set; }

    /// <summary>The columns, as properties or paths with commas between.</summary>
    public string? Properties { get; set; }

    /// <summary>The same as <c>properties</c>.</summary>
    [HtmlAttributeName("order")]
    public string? PropertyOrder { get; set; }

    /// <summary>The properties to leave out. This replaces the default, which is the id and the audit dates.</summary>
    public string? Except { get; set; }

    /// <summary>How many columns to show: 0 for all, -2 for all but the last two. The default is 7, or all that are named.</summary>
    public int? MaxProperties { get; set; }

    /// <summary>The display style of the cells. The default is <c>table</c>.</summary>
    public string? DisplayStyle { get; set; }

    /// <summary>A template under <c>templates/_fields</c>, without its underscore. The default is <c>table</c>.</summary>
    public string? Template { get; set; }

    /// <summary>The table's caption.</summary>
    public string? Caption { get; set; }

    /// <summary>Gives the address that a row links to.</summary>
    public Func<object, string?>? RowUrl { get; set; }

    /// <summary>Gives the content of a cell before a row's columns, such as a checkbox. Anything but an <c>IHtmlContent</c> is text.</summary>
    public Func<object, object?>? Lead { get; set; }

    /// <summary>The heading above the cells of <c>lead</c>.</summary>
    public object? LeadHeader { get; set; }

    /// <summary>Gives the address that sorts by a property, or <see langword="null"/> if none does.</summary>
    public Func<string, string?>? SortUrl { get; set; }

    /// <summary>The property that the rows are sorted by.</summary>
    public string? SortedBy { get; set; }

    /// <summary>Whether that order is descending.</summary>
    public bool Descending { get; set; }

    private protected override TagSettings Configure(TagSettings settings) => settings with { DisplayStyle = OrNull(DisplayStyle) ?? DisplayRenderer.TableStyle };

    private protected override ValueTask RenderAsync(TagCall call, FieldWriter html)
    {
        var context = call.Context;
        var collection = call.Has("collection")
            ? Collection
            : ViewContext.ViewData.Model as IEnumerable ?? throw new InvalidOperationException("<f:table> needs a collection attribute, since the view's model is not a collection.");
        var rows = collection?.OfType<object>().ToList() ?? [];
        if (RowType(collection, rows) is not { } rowType)
        {
            return default;
        }

        var type = Services.Plans.For(rowType);
        List<TableColumn> columns = [.. Columns(context, type)];
        var settings = call.Settings with { Scales = ColumnScales.Of(context, columns, rows) };
        var table = new TableModel(type.Type, columns, rows, settings, RowUrl)
        {
            Caption = OrNull(Caption),
            Theme = context.ThemeName,
            Lead = Lead,
            LeadHeader = LeadHeader,
        };
        var name = OrNull(Template);
        if (context.Templates.FindFixed<TableModel>("templates/_fields", name ?? "table") is { } template)
        {
            return template.RenderAsync(context, table, new(null, settings with { Extra = ExtraAttributes.None }), html);
        }

        return name is null or "table"
            ? new TableRenderer(context, table, html).RenderAsync()
            : throw new InvalidOperationException($"The table template '{name}' was not found at Views/templates/_fields/{name.Insert(name.LastIndexOf('/') + 1, "_")}.cshtml, or under Pages.");
    }

    private Type? RowType(IEnumerable? collection, List<object> rows)
    {
        if (DomainClass is not null)
        {
            return rows.Find(row => !DomainClass.IsInstanceOfType(row)) is { } stranger
                ? throw new InvalidOperationException($"<f:table> has a row of type {Names.Of(stranger.GetType())}, which is not a {Names.Of(DomainClass)}.")
                : DomainClass;
        }

        var type = rows.FirstOrDefault()?.GetType();
        foreach (var row in rows)
        {
            while (!type!.IsInstanceOfType(row))
            {
                type = type.BaseType;
            }
        }

        return type is null || type == typeof(object) ? (collection is null ? null : Services.Plans.For(collection.GetType()).Self.Metadata.ElementType) : type;
    }

    private IEnumerable<TableColumn> Columns(TagContext context, TypePlan type)
    {
        var bean = Node.Bean(type.Self, null, "");
        var named = OrNull(Properties) ?? OrNull(PropertyOrder);
        var usual = Except is null ? type.DisplayProperties : type.Properties.Where(property => property.IsDisplayed && !Visibility.IsVersion(property));
        var members = Selection.Of(bean, usual, named, Except);
        members.RemoveAll(member => context.IsGuarded && context.Hides(member.Node(bean)));
        var limit = MaxProperties ?? (named is null ? UsualColumns : 0);
        foreach (var member in members.Take(limit > 0 ? limit : members.Count + limit))
        {
            var node = member.Node(bean);
            yield return new(member, node, Labels.For(node, Services))
            {
                SortUrl = SortUrl?.Invoke(node.Path),
                SortDirection = !node.Path.Equals(SortedBy, StringComparison.OrdinalIgnoreCase) ? null : Descending ? "descending" : "ascending",
            };
        }
    }
}
