using Microsoft.AspNetCore.Mvc.Razor;

namespace FieldEncoding.AspNetCore;

/// <summary>
/// Sends a value from the generic <c>Write</c> to the virtual one that stock Razor would have called, so that an override of
/// it still runs. That override's <c>base.Write(value)</c> binds to the generic one too, which must then not call it again.
/// The same goes for <c>WriteLiteral</c>.
/// </summary>
internal struct VirtualWrite
{
    public bool IsRunning { get; private set; }

    public bool IsRunningLiteral { get; private set; }

    public void CallLiteral(RazorPageBase page, string? value)
    {
        var wasRunning = IsRunningLiteral;
        IsRunningLiteral = true;
        try
        {
            page.WriteLiteral(value);
        }
        finally
        {
            IsRunningLiteral = wasRunning;
        }
    }

    public void Call<T>(RazorPageBase page, T value)
    {
        IsRunning = true;
        try
        {
            if (typeof(T) == typeof(string) || StaticType<T>.ToText is not null)
            {
                page.Write(value as string ?? StaticType<T>.ToText?.Invoke(value));
            }
            else
            {
                page.Write((object?)value);
            }
        }
        finally
        {
            IsRunning = false;
        }
    }
}
