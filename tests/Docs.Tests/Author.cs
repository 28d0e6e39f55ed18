namespace Docs.Tests;

public sealed class Author
{
    public string Name { get; set; } = "Jane Austen";

    public string Bio { get; set; } = "<h2>Life</h2><b onclick='f()'>Novelist</b>";
}
