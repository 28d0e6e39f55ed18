using FieldEncoding.AspNetCore;

namespace Fields.Mvc;

/// <summary>A data store's way to show a property. One instance serves many fields and requests.</summary>
internal abstract class DisplayWidget
{
    public abstract ValueTask RenderAsync(FieldModel field, MarkupWriter html);
}
