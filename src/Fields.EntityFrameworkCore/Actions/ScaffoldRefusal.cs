namespace Fields.EntityFrameworkCore;

/// <summary>A row that an action did not take.</summary>
/// <param name="Row">Its label, or only its key if the user may not see it.</param>
/// <param name="Reason">Why, in the user's language.</param>
public sealed record ScaffoldRefusal(string Row, string Reason);
