using Fields.EntityFrameworkCore;
using Microsoft.AspNetCore.Authorization;

namespace Library.Catalog;

// The sample has no sign-in, so it says that these pages are public. A real app would use [Authorize].

[AllowAnonymous]
public class AuthorController : ScaffoldController<Author>;

[AllowAnonymous]
public class BookController : ScaffoldController<Book>;

[AllowAnonymous]
public class TagController : ScaffoldController<Tag>;
