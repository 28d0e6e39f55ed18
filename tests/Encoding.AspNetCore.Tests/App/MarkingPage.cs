namespace FieldEncoding.AspNetCore.Tests;

/// <summary>A base page of the app's own that changes each piece of markup, in a way that would show if it ran twice.</summary>
public abstract class MarkingPage<TModel> : EncodingRazorPage<TModel>
{
    public override void WriteLiteral(string? value) => base.WriteLiteral(value?.Replace("t", "tt"));
}
