using Fields.Mvc;

namespace MoneyPlugin.Seams;

public sealed record Supplier(string Code, string Name)
{
    public static Supplier[] All { get; } = [new("a", "Acme"), new("b", "Bolt & <Nut>")];
}

public sealed class Part
{
    public int Number { get; set; }

    public string? Name { get; set; }

    public decimal Weight { get; set; }

    public string? SupplierCode { get; set; }

    public Supplier Supplier { get; set; } = null!;
}

// begin-snippet: seams-persistence
public sealed class CatalogStore : IPersistenceProvider
{
    public IReadOnlyDictionary<string, PersistentProperty>? Describe(Type type) => type != typeof(Part)
        ? null
        : new Dictionary<string, PersistentProperty>
        {
            ["Number"] = new() { IsKey = true, IsGenerated = true },
            ["Name"] = new() { IsRequired = true, MaxLength = 10 },
            ["Weight"] = new() { Precision = 5, Scale = 1 },
            ["SupplierCode"] = new() { FoldedInto = "Supplier" },
            ["Supplier"] = new()
            {
                Association = AssociationKind.ManyToOne,
                AssociatedType = typeof(Supplier),
                InputName = "SupplierCode",
                Widget = new SupplierWidget(),
            },
        };

    private sealed class SupplierWidget : FieldWidget
    {
        public override ValueTask RenderAsync(FieldModel field, FieldWriter html)
        {
            FieldChoice[] choices = [.. Supplier.All.Select(supplier => new FieldChoice(supplier.Code, supplier.Name))];
            html.WriteChoices(field, ChoiceStyle.Select, choices, field.PostedValues ?? [(field.Owner as Part)?.SupplierCode ?? ""]);
            return default;
        }
    }
}
// end-snippet
