namespace Fields.Mvc;

/// <summary>
/// Shows a value for reading. Register one with <see cref="FieldsBuilder.AddDisplay{TDisplay}(Type)"/>.
/// One instance serves many fields and requests at once.
/// </summary>
public abstract class FieldDisplay
{
    /// <summary>Writes the value, which may be <see langword="null"/>.</summary>
    public abstract ValueTask RenderAsync(FieldModel field, FieldWriter html);
}
