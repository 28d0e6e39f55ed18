using System.Text;

namespace FieldEncoding.AspNetCore;

/// <summary>A covered view's <c>Output</c>: what a code block writes to it goes through the scriptlet channel.</summary>
internal sealed class ScriptletWriter(ViewRun view) : TextWriter
{
    public override Encoding Encoding => view.Context.Writer.Encoding;

    public override void Write(object? value) => view.WriteScriptlet(value);

    public override void Write(string? value) => view.WriteScriptlet(value ?? "");

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void Write(char[]? buffer) => Write(new string(buffer));

    public override void Write(StringBuilder? value) => Write(value?.ToString());

    public override void WriteLine() => view.WriteMarkup(NewLine);

    public override void WriteLine(string? value) => WriteLine((object?)(value ?? ""));

    public override void WriteLine(object? value)
    {
        Write(value);
        WriteLine();
    }

    public override Task WriteAsync(string? value)
    {
        Write(value);
        return Task.CompletedTask;
    }

    public override Task FlushAsync() => view.FlushOutputAsync();
}
