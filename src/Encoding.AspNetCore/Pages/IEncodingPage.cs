namespace FieldEncoding.AspNetCore;

/// <summary>What the two base pages have in common.</summary>
internal interface IEncodingPage
{
    /// <summary>Null in an app that has not called <c>AddFieldEncoding</c>, where the page acts as the framework's own.</summary>
    ViewRun? Run { set; }

    /// <summary>Sends markup through the app's own override of <c>WriteLiteral</c>, as stock Razor would.</summary>
    void CallWriteLiteral(string? value);
}
