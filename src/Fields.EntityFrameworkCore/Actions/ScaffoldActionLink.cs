namespace Fields.EntityFrameworkCore;

/// <summary>The button of an action.</summary>
/// <param name="Label">What it says.</param>
/// <param name="Url">Where it posts to.</param>
/// <param name="Asks">Whether a page comes first, so that a link to <paramref name="Url"/> will do for one row.</param>
/// <param name="IsDelete">Whether it deletes.</param>
public sealed record ScaffoldActionLink(string Label, string Url, bool Asks, bool IsDelete);
