using Microsoft.AspNetCore.Mvc;

namespace Blog;

[Route("blog")]
public class BlogController(PostService posts) : Controller
{
    [HttpGet]
    public async Task<IActionResult> Index([FromQuery] int page, CancellationToken cancellation) =>
        await posts.PageAsync(page, cancellation) is var found && (found.Posts.Count > 0 || found.Number == 1) ? View(found) : NotFound();

    [HttpGet("{id:int}/{slug?}")]
    public async Task<IActionResult> Read(int id, CancellationToken cancellation) =>
        await posts.FindAsync(id, cancellation) is { } post ? View(post) : NotFound();
}
