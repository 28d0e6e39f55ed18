namespace FieldEncoding.AspNetCore;

/// <summary>
/// Says what scripts get for the values in their strings, for a view (<c>@attribute</c>), an action or handler, a controller or
/// page model, or an assembly. It ranks among the settings as <see cref="EncodeAsAttribute"/> does.
/// </summary>
/// <param name="setting">The choice.</param>
[AttributeUsage(AttributeTargets.Assembly | AttributeTargets.Class | AttributeTargets.Method, AllowMultiple = true)]
public sealed class ScriptStringsAttribute(ScriptStrings setting) : Attribute
{
    /// <summary>The choice.</summary>
    public ScriptStrings Setting { get; } = setting;
}
