using System.Text.Unicode;

namespace Fields.EntityFrameworkCore;

/// <summary>What a file is, by its first bytes. Only a raster image gets a type that a browser would draw; SVG and HTML count as text.</summary>
internal readonly record struct FileKind(string Extension, string ContentType = "application/octet-stream")
{
    public bool IsImage => ContentType.StartsWith("image/", StringComparison.Ordinal);

    // The images' signatures are those of the WHATWG's MIME Sniffing standard, and AVIF's is its brand.
    public static FileKind Of(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A, ..] => new("png", "image/png"),
        [0xFF, 0xD8, 0xFF, ..] => new("jpg", "image/jpeg"),
        _ when bytes.StartsWith("GIF87a"u8) || bytes.StartsWith("GIF89a"u8) => new("gif", "image/gif"),
        { Length: > 14 } when bytes.StartsWith("RIFF"u8) && bytes[8..].StartsWith("WEBPVP"u8) => new("webp", "image/webp"),
        { Length: > 12 } when bytes[4..].StartsWith("ftypavif"u8) => new("avif", "image/avif"),
        [0x42, 0x4D, _, _, _, _, 0, 0, 0, 0, ..] => new("bmp", "image/bmp"),
        _ when bytes.StartsWith("%PDF-"u8) => new("pdf"),
        [0x50, 0x4B, 0x03, 0x04, ..] => new(
            bytes.IndexOf("word/document.xml"u8) > 0 ? "docx"
            : bytes.IndexOf("xl/workbook.xml"u8) > 0 ? "xlsx"
            : bytes.IndexOf("ppt/presentation.xml"u8) > 0 ? "pptx"
            : "zip"),
        _ => new(!bytes.Contains((byte)0) && Utf8.IsValid(bytes) ? "txt" : "bin"),
    };
}
