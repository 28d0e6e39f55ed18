namespace FieldEncoding.Tracking;

/// <summary>What a browser does with the types of <c>data:</c> URLs, by lower-case name as a <see cref="Token"/> keeps it.</summary>
internal static class MediaTypes
{
    public static bool IsRaster(ReadOnlySpan<char> type) =>
        type is "image/png" or "image/jpeg" or "image/jpg" or "image/gif" or "image/webp" or "image/avif"
            or "image/bmp" or "image/apng" or "image/tiff" or "image/x-icon" or "image/vnd.microsoft.icon"
            or "image/pjpeg" or "image/x-png" or "image/heic" or "image/jxl" or "image/*" or "image";

    /// <summary>Whether it is shown, played or saved, and never parsed as a page, a script or a style sheet.</summary>
    public static bool IsPassive(ReadOnlySpan<char> type) => IsRaster(type)
        || type is "text/plain" or "text/csv" or "text/calendar" or "text/vcard" or "application/json" or "application/pdf"
            or "application/octet-stream" or "application/zip" or "application/gzip" or "application/msword" or "application/vnd.ms-excel"
            or "audio/mpeg" or "audio/mp4" or "audio/ogg" or "audio/wav" or "audio/webm" or "video/mp4" or "video/ogg" or "video/webm"
        || (type.StartsWith("application/vnd.openxml") && (type.EndsWith("ml.sheet") || type.EndsWith("document") || type.EndsWith("entation")));
}
