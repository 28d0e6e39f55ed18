using Microsoft.AspNetCore.Http;

namespace Fields.Mvc.Tests.Models;

public sealed class Upload
{
    public byte[]? Cover { get; set; }

    public IFormFile? Attachment { get; set; }

    public List<IFormFile>? Scans { get; set; }
}
