using Fields.Mvc;

namespace Shop.Sales;

/// <summary>Gives each status a colour, so that the orders which need work stand out in a list.</summary>
public sealed class StatusBadge : FieldDisplay
{
    public override ValueTask RenderAsync(FieldModel field, FieldWriter html)
    {
        if (field.Value is Status status)
        {
            var name = status.ToString().ToLowerInvariant();
            html.Write($"<span class=\"shop-status\" data-status=\"{name}\">{field.Words.Get($"status.{name}.label", status.ToString())}</span>");
        }

        return default;
    }
}
