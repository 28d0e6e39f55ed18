namespace FieldEncoding.AspNetCore.Tests;

/// <summary>A base page of the app's own that changes each piece of markup, in a way that would show if it ran twice.</summary>
public abstract class MarkingPage<TModel> : EncodingRazorPage<TModel>
{
    public override void WriteLiteral(string? value) => base.WriteLiteral(value?.Replace("t", "tt"));
}

/// <summary>The same, but it calls its base from another method.</summary>
public abstract class IndirectMarkingPage<TModel> : EncodingRazorPage<TModel>
{
    public override void WriteLiteral(string? value) => Emit(value?.Replace("t", "tt"));

    private void Emit(string? value) => base.WriteLiteral(value);
}
