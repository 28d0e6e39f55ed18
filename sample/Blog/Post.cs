using System.ComponentModel.DataAnnotations;

namespace Blog;

public class Post
{
    public int Id { get; set; }

    [StringLength(200)]
    public string Title { get; set; } = "";

    [Display(Description = "Readers see the post from this day on, by the server's clock.")]
    public DateOnly Published { get; set; }

    /// <summary>Plain text or HTML, as the writer typed it. It is sanitized each time it is shown, so a stricter profile also covers old posts.</summary>
    [StringLength(20_000), DataType(DataType.MultilineText)]
    public string Body { get; set; } = "";

    [ConcurrencyCheck]
    public int Version { get; set; }

    public override string ToString() => Title;
}
