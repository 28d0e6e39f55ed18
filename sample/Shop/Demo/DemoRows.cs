using System.Text;
using Shop.Sales;
using Shop.Storage;

namespace Shop.Demo;

/// <summary>A made-up pottery: 60 products, 400 customers and a year of orders. Only the dates differ from run to run.</summary>
public static class DemoRows
{
    private const int OrderCount = 1500;

    private static readonly (string Name, int Colour)[] Glazes =
        [("Celadon", 0x8FB8A2), ("Cobalt", 0x3558A8), ("Honey", 0xD9A441), ("Rust", 0xB5583A), ("Slate", 0x59636E), ("Rose", 0xD79A9A)];

    private static readonly (string Name, Category Category, decimal Price, double Height, double[] Radii)[] Pieces =
    [
        ("beaker", Category.Table, 14, .50, [.20, .19, .18, .17, .14]),
        ("bowl", Category.Table, 22, .34, [.37, .35, .31, .24, .13]),
        ("goblet", Category.Table, 26, .66, [.19, .20, .16, .04, .035, .04, .16]),
        ("platter", Category.Table, 48, .14, [.43, .36, .22]),
        ("jar", Category.Kitchen, 31.5m, .58, [.17, .16, .25, .26, .26, .25, .20]),
        ("oil bottle", Category.Kitchen, 27.5m, .76, [.06, .045, .05, .15, .17, .17, .16]),
        ("planter", Category.Garden, 39, .52, [.31, .29, .26, .23, .19]),
        ("urn", Category.Garden, 120, .74, [.25, .19, .30, .31, .24, .12, .18]),
        ("vase", Category.Living, 54, .74, [.12, .08, .13, .24, .26, .20, .12]),
        ("candlestick", Category.Living, 19.9m, .62, [.09, .05, .04, .08, .04, .06, .20]),
    ];

    private static readonly string[] GivenNames =
        "Amélie Anton Aoife Bram Carmen Clara Diego Elif Emil Femke Hugo Inès Jonas Léa Lukas Maeve Mateo Noor Oisín Zoë".Split(' ');

    // Each is a word for "example", so that nobody takes these for real people.
    private static readonly string[] Surnames =
    [
        "Adibide", "Beispiel", "Contoh", "Eksempel", "Ejemplo", "Enghraifft", "Esempio", "Esimerkki", "Example", "Exemple",
        "Exemplo", "Halimbawa", "Mfano", "Näide", "Örnek", "Példa", "Piemērs", "Příklad", "Sampla", "Voorbeeld",
    ];

    private static readonly (string City, Country Country, string Street)[] Places =
    [
        ("Graz", Country.Austria, "Beispielgasse"), ("Wien", Country.Austria, "Musterweg"),
        ("Lyon", Country.France, "Rue de l'Exemple"), ("Nantes", Country.France, "Rue Fictive"),
        ("Köln", Country.Germany, "Musterstraße"), ("Leipzig", Country.Germany, "Beispielplatz"),
        ("Cork", Country.Ireland, "Example Road"), ("Utrecht", Country.Netherlands, "Voorbeeldstraat"),
        ("Málaga", Country.Spain, "Calle del Ejemplo"),
    ];

    public static void AddTo(ShopDb db)
    {
        var random = new Random(1);
        var products = Products().ToArray();
        var customers = GivenNames.SelectMany(_ => Surnames, (given, surname) => Customer($"{given} {surname}", random)).ToArray();
        db.AddRange(products);
        db.AddRange(customers);
        db.AddRange(Enumerable.Range(1, OrderCount).Select(number => Order((OrderCount - number) / 4, customers, products, random)));
    }

    private static IEnumerable<Product> Products() => Pieces.Index().SelectMany(_ => Glazes.Index(), (piece, glaze) => new Product
    {
        Name = $"{glaze.Item.Name} {piece.Item.Name}",
        Code = $"{glaze.Item.Name[..3].ToUpperInvariant()}-{101 + piece.Index}",
        Category = piece.Item.Category,
        Price = piece.Item.Price + (glaze.Index % 3),
        Cost = Math.Round(piece.Item.Price * .43m, 2),
        IsOnSale = (piece.Index + glaze.Index) % 11 != 10,
        Picture = Pottery.Draw(piece.Item.Height, piece.Item.Radii, glaze.Item.Colour),
    });

    private static Customer Customer(string name, Random random)
    {
        var (city, country, street) = Places[random.Next(Places.Length)];
        var mailbox = name.ToLowerInvariant().Replace(' ', '.').Normalize(NormalizationForm.FormD).Where(each => each is '.' or (>= 'a' and <= 'z'));
        return new()
        {
            Name = name,
            Email = $"{string.Concat(mailbox)}@example.com",
            Street = $"{street} {random.Next(1, 90)}",
            City = city,
            Country = country,
            IsTrade = random.Next(6) == 0,
        };
    }

    private static Order Order(int daysAgo, Customer[] customers, Product[] products, Random random)
    {
        var order = new Order { Customer = customers[random.Next(customers.Length)] };
        order.Placed = order.Placed.AddDays(-daysAgo);
        order.Lines.AddRange(random.GetItems(products, random.Next(1, 5)).Distinct().Select(product =>
            new OrderLine { Product = product, Price = product.Price, Quantity = random.Next(1, order.Customer.IsTrade ? 25 : 4) }));
        order.AddUp();

        // The older an order is, the further it has probably come.
        var progress = daysAgo + random.Next(8);
        if (random.Next(25) == 0)
        {
            order.Cancel();
        }
        else if (progress > 9)
        {
            order.Ship(new() { Carrier = (Carrier)random.Next(3), Date = order.Placed.AddDays(random.Next(1, 4)) });
        }
        else if (progress > 4)
        {
            order.Pay();
        }

        return order;
    }
}
