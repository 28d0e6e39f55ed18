using System.Diagnostics;

namespace FieldEncoding.AspNetCore;

/// <summary>
/// Tells a listener the place of each value as it is written, which is how the audit's places are checked against real ones.
/// </summary>
internal static class PlaceTrace
{
    /// <summary>The name of the <see cref="AppContext"/> switch, and of the <see cref="DiagnosticListener"/>.</summary>
    private const string Name = "FieldEncoding.TracePlaces";

    /// <summary>Fixed for the life of the process, so that the JIT removes the calls that it guards.</summary>
    public static readonly bool IsOn = AppContext.TryGetSwitch(Name, out var isOn) && isOn;

    private static readonly DiagnosticListener? Listener = IsOn ? new(Name) : null;

    /// <summary>
    /// A fragment that lands elsewhere than it expected is written again, so the last place in a request is the real one.
    /// </summary>
    public static void Met(Fragment fragment, in ValueSource source)
    {
        if (source.Origin is ViewPlan view)
        {
            var request = (RenderState.CurrentRequest is { } context ? RenderState.Find(context) : null) ?? (object)fragment.Document;
            Listener!.Write("Value", (request, view.Shape.Type, source.Line, source.Offset, source.Expression, fragment.Place.Hole.Name));
        }
    }
}
