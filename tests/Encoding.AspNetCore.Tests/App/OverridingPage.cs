namespace FieldEncoding.AspNetCore.Tests;

/// <summary>A base page of the app's own that watches what is written.</summary>
public abstract class OverridingPage<TModel> : EncodingRazorPage<TModel>
{
    public override void Write(string? value) => base.Write(value?.ToUpperInvariant());
}
