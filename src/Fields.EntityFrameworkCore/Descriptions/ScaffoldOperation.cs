namespace Fields.EntityFrameworkCore;

/// <summary>What a user does with a scaffold. An operation's page and its post are one operation.</summary>
[Flags]
public enum ScaffoldOperation
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>The <c>Index</c> action.</summary>
    List = 1,

    /// <summary>The <c>Show</c> action. What a description requires for it, it also requires for the other operations on a stored row.</summary>
    Show = 2,

    /// <summary>The create form and its post.</summary>
    Create = 4,

    /// <summary>The edit form and its post.</summary>
    Edit = 8,

    /// <summary>The confirmation and its post.</summary>
    Delete = 16,

    /// <summary>Each action that the app adds, in a description or to a scaffold's controller.</summary>
    Custom = 32,

    /// <summary>The list as a file. What is required for <see cref="List"/> is required for it too.</summary>
    Export = 64,

    /// <summary><see cref="List"/> and <see cref="Show"/>.</summary>
    Read = List | Show,

    /// <summary>Every operation that may change a row.</summary>
    Write = Create | Edit | Delete | Custom,

    /// <summary>Every operation, those of later versions included.</summary>
    All = ~None,
}
