namespace Fields.Mvc;

/// <summary>The list of a form's errors, in the order of its fields.</summary>
internal static class ErrorSummary
{
    public static void Render(TagContext context, Node? bean, ExtraAttributes extra, FieldWriter html)
    {
        var errors = Collect(context, bean);
        if (errors.Count == 0)
        {
            return;
        }

        var look = context.Look;
        var attributes = new AttributeList(html, extra);
        html.Literal("<div");
        attributes.AddClasses(look.Summary);
        attributes.AddConstant(" role=\"alert\"");
        attributes.AddConstant(" tabindex=\"-1\"");
        attributes.AddConstant(" autofocus");
        attributes.AddRest(isControl: false);
        html.Open(" data-fields-summary><h2", look.SummaryTitle);
        html.Between(">", context.Services.Words.Get("fields.errors", "Please correct the following"), "</h2>");
        html.Open("<ul", look.SummaryList);
        html.Literal(">");
        foreach (var (name, message) in errors)
        {
            if (name is null)
            {
                html.Between("<li>", message, "</li>");
            }
            else
            {
                html.Open("<li><a", look.SummaryLink);
                html.Between(" href=\"#", context.Request.Ids.Predict(name), "\">");
                html.Value(message);
                html.Literal("</a></li>");
            }
        }

        html.Literal("</ul></div>");
        context.WriteScript(html);
    }

    private static List<(string? Name, string Message)> Collect(TagContext context, Node? bean)
    {
        var prefix = bean?.Name ?? "";
        var errors = new List<(string? Name, string Message, string Order, object Source)>();
        var reminders = new List<(string? Name, string Message, string Order, object Source)>();
        foreach (var (key, entry) in context.View.ModelState)
        {
            var isOwn = key.Length == 0 || key.Equals(prefix, StringComparison.OrdinalIgnoreCase);
            var isUnder = prefix.Length == 0 || (key.Length > prefix.Length && key.StartsWith(prefix, StringComparison.OrdinalIgnoreCase) && key[prefix.Length] is '.' or '[');
            if (context.View.ModelState.ErrorCount == 0 || !(isOwn || isUnder))
            {
                continue;
            }

            var node = isOwn || bean is null ? null : PathWalker.TryWalk(bean, key[prefix.Length..].TrimStart('.'));
            var name = isOwn || node?.Plan.Role == FormRole.Hidden ? null : node?.Name ?? key;
            var label = node is null ? null : Labels.For(node, context.Services);
            errors.AddRange(entry.Errors.Select(error => (name, ErrorMessages.Of(error, node?.Plan, label, context.Services.Words), isOwn ? "" : OrderOf(node), (object)error)));
            if (node is not null && entry.Errors.Count == 0
                && Reentry.IsNeeded(context.View, node.Plan, key, node.Plan.Constraints.Password, context.Request.BindsInPlace(node)))
            {
                reminders.Add((name, Reentry.Message(node.Plan.Constraints.Password, label!, context.Services.Words), OrderOf(node), entry));
            }
        }

        errors.AddRange(errors.Count == 0 ? [] : reminders);
        var lines = errors.OrderBy(error => error.Order, StringComparer.Ordinal)
            .DistinctBy(error => error.Source).Select(error => (error.Name, error.Message)).Distinct().ToList();

        // Two lines that read the same each say which field they are about.
        var repeated = lines.CountBy(line => line.Message).Where(count => count.Value > 1).Select(count => count.Key).ToHashSet();
        var places = new FieldPlaces(context, bean);
        return lines.ConvertAll(line => line.Name is not null && (repeated.Contains(line.Message) || places.NeedsRow(line.Name, line.Message))
            ? (line.Name, places.Qualify(line.Name, line.Message))
            : line);
    }

    // Sorts as the form does: by each property's position, and by index within a list. What is not in the bean goes last.
    private static string OrderOf(Node? node) => node switch
    {
        null => "~",
        { Parent: null } => "",
        { Plan.Owner: null } => OrderOf(node.Parent) + node.Path[node.Parent.Path.Length..].PadLeft(12),
        _ => OrderOf(node.Parent) + node.Plan.Position.ToString("D5", System.Globalization.CultureInfo.InvariantCulture),
    };
}
