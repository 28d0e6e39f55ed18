using Microsoft.AspNetCore.Mvc;

namespace Blog;

[Route("blog")]
public class BlogController(PostService posts) : Controller
{
    [HttpGet]
    public async Task<IActionResult> Index(CancellationToken cancellation) => View(await posts.LatestAsync(cancellation));

    [HttpGet("{id:int}/{slug?}")]
    public async Task<IActionResult> Read(int id, CancellationToken cancellation) =>
        await posts.FindAsync(id, cancellation) is { } post ? View(post) : NotFound();
}
