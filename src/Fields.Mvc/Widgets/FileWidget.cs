using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Fields.Mvc;

internal sealed partial class FileWidget : FieldWidget
{
    /// <summary>The largest value that a form carries back, so that choosing no file keeps it.</summary>
    public const int MaxCarried = 1024 * 1024;

    public static FileWidget Instance { get; } = new();

    public static bool Takes(Type type) => type == typeof(byte[]) || type == typeof(IFormFile) || type.IsAssignableTo(typeof(IEnumerable<IFormFile>));

    internal override bool NeedsValue(FieldModel field) => field.NeedsReentry || field.Value is not byte[] { Length: > 0 };

    internal override Input InputOf(FieldModel field) => new("file", null) { Note = new(FormNote.File, Carried(field), field.Name) };

    public override ValueTask RenderAsync(FieldModel field, FieldWriter html)
    {
        field.Context.Request.HasFileInput = true;
        var attributes = new AttributeList(html, field.Settings.WidgetExtra);
        html.Literal("<input type=\"file\" data-fields-file");
        attributes.AddConstant(" multiple", field.Plan.ValueType.IsAssignableTo(typeof(IEnumerable<IFormFile>)));
        attributes.AddConstant(" disabled", field.IsLocked);
        Control.WriteAttributes(field, html, field.Classes.Input);
        html.Literal(">");
        InputOf(field).WriteHiddenFields(field, html);

        if (field.Value is byte[] { Length: > 0 } bytes && !field.NeedsReentry)
        {
            html.Open("<div", field.Classes.Hint);
            html.Between(">", field.Words.Get("fields.fileKept", "The current file ({0}) is kept unless you choose another.", ValueText.Size(bytes.Length, field.Words)), "</div>");
            if (bytes.Length > MaxCarried && !field.BindsInPlace)
            {
                LogNotCarried(field.Context.Services.Logger, field.Plan.Owner?.Type, field.Plan.Name);
            }
        }

        if (!field.Node.IsBlankRow)
        {
            field.Context.WriteScript(html);
        }

        return field.Plan.Persistent?.FileControls?.RenderAsync(field, html) ?? default;
    }

    private static string Carried(FieldModel field)
    {
        var form = PostedForm.Of(field.ViewContext.HttpContext);
        var earlier = form?[field.Name] is [{ } text] && text != UploadBinder.NotUploaded ? text : "";
        if (field.NeedsReentry)
        {
            // The value is the file that must be chosen again, so the form goes back to what it carried before.
            return earlier;
        }

        // An action that binds in place has the stored bytes, so its form carries only a file that is not saved yet.
        var isNeeded = !field.BindsInPlace || earlier.Length > 0 || form?.Files.GetFile(field.Name) is not null;
        return isNeeded && field.Value is byte[] { Length: <= MaxCarried } bytes ? Convert.ToBase64String(bytes) : "";
    }

    [LoggerMessage(1, LogLevel.Warning, "{Type}.{Property} is too large to travel in its form. Bind the post onto the stored object, or choosing no file will lose it.")]
    private static partial void LogNotCarried(ILogger logger, Type? type, string property);
}
