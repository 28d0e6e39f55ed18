using Blog;
using Fields.EntityFrameworkCore;

namespace Library.Areas.Admin;

public class PostDescription : IScaffoldDescription<Post>
{
    public void Describe(ScaffoldBuilder<Post> scaffold) => scaffold
        .Columns(post => post.Title, post => post.Published)
        .OrderByDescending(post => post.Published)
        .Search(post => post.Title, post => post.Body)
        .Initialize((post, http) => post.Published = http.RequestServices.GetRequiredService<PostService>().Today);
}
