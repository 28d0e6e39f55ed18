namespace FieldEncoding.Audit.Judging;

/// <summary>The verdict on one value in one place. The default is the same as stock.</summary>
/// <param name="Rule">The kind of finding.</param>
/// <param name="Detail">What its wording leaves to each finding.</param>
internal readonly record struct Assessment(FindingRule? Rule, string Detail = "")
{
    public static implicit operator Assessment(Remedy remedy) => new(remedy.Rule, remedy.Detail);

    public Verdict Verdict => Rule?.Verdict ?? Verdict.SameAsStock;
}
