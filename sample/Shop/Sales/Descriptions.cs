using Fields.EntityFrameworkCore;
using static Fields.EntityFrameworkCore.ScaffoldOperation;

namespace Shop.Sales;

public class OrderDescription : IScaffoldDescription<Order>
{
    // begin-snippet: shop-orders
    public void Describe(ScaffoldBuilder<Order> scaffold) => scaffold
        .Menu("Sales", order: 1).Label(o => o.Number)
        .Columns(o => o.Number, o => o.Status, o => o.Customer, o => o.Placed, o => o.Total)
        .OrderByDescending(o => o.Placed).OrderByDescending(o => o.Number)
        .Filters(o => o.Status, o => o.Placed, o => o.Customer, o => o.Total)
        .Filter("To ship", o => o.Status == Status.Paid)
        .Inline(o => o.Lines).BeforeSave((o, _) => o.AddUp())
        .Action("Mark paid", o => o.Pay(), new() { When = o => o.Status == Status.Unpaid })
        .Action<Shipment>("Ship", (o, shipment) => o.Ship(shipment), new() { When = o => o.Status == Status.Paid })
        .Action("Call off", o => o.Cancel(), new() { When = o => o.Status < Status.Shipped, Confirm = true })
        .Require(Read, "Viewer").Require(Write, "Editor").Require(Delete, "Admin")
        .Export().History();
    // end-snippet
}

public class OrderLineDescription : IScaffoldDescription<OrderLine>
{
    public void Describe(ScaffoldBuilder<OrderLine> scaffold) => scaffold
        .Label(l => l.Product.Name)
        .Columns(l => l.Product, l => l.Quantity, l => l.Price, l => l.Amount)
        .Candidates(l => l.Product, (product, _) => product.IsOnSale)
        .Include(l => l.Product).BeforeSave((l, _) => l.Price ??= l.Product.Price);
}

public class CustomerDescription : IScaffoldDescription<Customer>
{
    public void Describe(ScaffoldBuilder<Customer> scaffold) => scaffold
        .Menu("Sales", order: 2)
        .Columns(c => c.Name, c => c.Email, c => c.City, c => c.Country, c => c.IsTrade, c => c.Orders)
        .Filters(c => c.Country, c => c.IsTrade)
        .Filter("Owes money", c => c.Orders.Any(o => o.Status == Status.Unpaid))
        .Require(Read, "Viewer").Require(Write | Export, "Editor").Require(Delete, "Admin")
        .Export().History();
}

public class ProductDescription : IScaffoldDescription<Product>
{
    public void Describe(ScaffoldBuilder<Product> scaffold) => scaffold
        .Menu("Catalogue", order: 3)
        .Columns(p => p.Name, p => p.Picture, p => p.Code, p => p.Category, p => p.Price, p => p.Margin, p => p.IsOnSale)
        .Filters(p => p.Category, p => p.Price, p => p.IsOnSale)
        .Action("Withdraw", p => p.IsOnSale = false, new() { When = p => p.IsOnSale })
        .Hide(p => p.Cost, unless: "Admin").ReadOnly(p => p.Price, unless: "Admin")
        .Require(Read, "Viewer").Require(Write, "Editor").Require(Create | Delete, "Admin")
        .BulkDelete().Export().History();
}
