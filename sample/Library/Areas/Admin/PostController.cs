using Blog;
using Fields.EntityFrameworkCore;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Library.Areas.Admin;

[Area("Admin"), AllowAnonymous]
public class PostController : ScaffoldController<Post>;
