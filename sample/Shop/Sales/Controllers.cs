using System.ComponentModel;
using Fields.EntityFrameworkCore;

namespace Shop.Sales;

[DisplayName("Shop")]
public class HomeController : ScaffoldHomeController;

public class OrderController : ScaffoldController<Order>;

public class CustomerController : ScaffoldController<Customer>;

public class ProductController : ScaffoldController<Product>;
