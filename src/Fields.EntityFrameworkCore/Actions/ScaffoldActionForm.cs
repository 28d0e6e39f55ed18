namespace Fields.EntityFrameworkCore;

/// <summary>The model of the ScaffoldAction view, which asks before an action runs, and says why one did not.</summary>
public sealed class ScaffoldActionForm
{
    internal ScaffoldActionForm()
    {
    }

    /// <summary>The action. Its URL is where the form posts to.</summary>
    public required ScaffoldActionLink Action { get; init; }

    /// <summary>Why nothing was done, or can be.</summary>
    public string? Problem { get; internal init; }

    /// <summary>The labels of the rows that the form would run the action on. With none, there is no form.</summary>
    public IReadOnlyList<string> Rows { get; internal init; } = [];

    /// <summary>The rows that were refused. Those that other values could get through are among <see cref="Rows"/> too.</summary>
    public IReadOnlyList<ScaffoldRefusal> Refusals { get; internal init; } = [];

    /// <summary>A checkbox that leaves the refused rows out, where <see cref="Rows"/> has both them and others.</summary>
    public (string Name, string Value, string Label)? Skip { get; internal init; }

    /// <summary>For a delete, each kind of rows that it would reach.</summary>
    public IReadOnlyList<ScaffoldDependents> Dependents { get; internal init; } = [];

    /// <summary>Whether the rows would be gone for good.</summary>
    public bool IsFinal { get; internal init; }

    /// <summary>The model that the action asks for, if it does.</summary>
    public object? Input { get; internal init; }

    /// <summary>The hidden inputs that the form must post. They name the very rows that the user was shown.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> HiddenValues { get; internal init; } = [];

    /// <summary>The page that the user came from.</summary>
    public string BackUrl { get; internal init; } = "";
}
