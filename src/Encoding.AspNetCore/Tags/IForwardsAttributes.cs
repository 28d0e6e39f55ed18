namespace FieldEncoding.AspNetCore;

/// <summary>A tag helper that writes some of its tag's attributes under other names, for which their values must be escaped.</summary>
internal interface IForwardsAttributes
{
    string TargetOf(string attributeName);
}
