namespace Fields.EntityFrameworkCore;

/// <summary>The lists under one heading of the menu.</summary>
/// <param name="Name">The heading. Null for the lists that are in no group.</param>
/// <param name="Items">At least one.</param>
public sealed record ScaffoldMenuGroup(string? Name, IReadOnlyList<ScaffoldMenuItem> Items);

/// <summary>A list that the user may open.</summary>
/// <param name="Name">What its rows are called: "Orders".</param>
/// <param name="Url">Where it is.</param>
/// <param name="IsCurrent">Whether the request is for one of its entity's pages.</param>
/// <param name="Shortcuts">The list with each of its description's own filters, and then its create page, as far as the user may open them.</param>
public sealed record ScaffoldMenuItem(string Name, string Url, bool IsCurrent, IReadOnlyList<(string Name, string Url)> Shortcuts);
