namespace Fields.Mvc;

/// <summary>Writes the attributes of one open tag. Extra attributes replace the built-in ones, but add to classes and descriptions.</summary>
internal readonly struct AttributeList(FieldWriter html, ExtraAttributes extra)
{
    /// <summary>Writes <paramref name="value"/>, if there is one, after <paramref name="opening"/>: a constant such as <c> name="</c>.</summary>
    public void Add(string opening, string? value)
    {
        if (value is not null && !IsReplaced(opening.AsSpan()[1..^2]))
        {
            html.Literal(opening);
            html.Value(value);
            html.Literal("\"");
        }
    }

    /// <summary>Writes a whole constant attribute, such as <c> required</c> or <c> step="any"</c>.</summary>
    public void AddConstant(string attribute, bool when = true)
    {
        if (when && (extra.Html.Length == 0 || !IsReplaced(attribute.AsSpan(1, (attribute.IndexOf('=') is > 0 and var end ? end : attribute.Length) - 1))))
        {
            html.Literal(attribute);
        }
    }

    /// <summary>Writes constant class names, then the extra ones.</summary>
    public void AddClasses(string? first, string? second = null, string? third = null)
    {
        var opening = " class=\"";
        foreach (var name in (ReadOnlySpan<string?>)[first, second, third])
        {
            if (name is not null)
            {
                html.Literal(opening);
                html.Literal(name);
                opening = " ";
            }
        }

        if (extra["class"] is { } more)
        {
            html.Literal(opening);
            html.Value(more);
            opening = " ";
        }

        if (opening == " ")
        {
            html.Literal("\"");
        }
    }

    public void AddDescribedBy(string? ids)
    {
        if ((extra["aria-describedby"] is { } more ? $"{ids} {more}".Trim() : ids) is { } all)
        {
            html.Attribute(" aria-describedby=\"", all);
        }
    }

    /// <summary>Writes the extra attributes that the calls above have not.</summary>
    public void AddRest(bool isControl)
    {
        foreach (var (name, value) in extra.Html)
        {
            var key = name.ToLowerInvariant();
            if (key is not ("class" or "default" or "label") && !(isControl && key is "id" or "aria-describedby" or "no-selection" or "format"))
            {
                html.Trusted($" {name}=\"{value}\"");
            }
        }
    }

    public bool IsReplaced(ReadOnlySpan<char> name)
    {
        foreach (var item in extra.Html)
        {
            if (name.Equals(item.Key, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
