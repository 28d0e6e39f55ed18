using System.ComponentModel.DataAnnotations;

namespace Fields.Mvc.Tests.Rendering;

public enum RiskyKind
{
    [Display(Name = Risky.Text)]
    One,
}

/// <summary>Has the same text in every place where a model can put some.</summary>
public sealed class Risky
{
    public const string Text = "</textarea></select><i>\"' &amp; \\";

    [Display(Name = Text, Description = Text, Prompt = Text, GroupName = Text), Required(ErrorMessage = Text)]
    public string Name { get; set; } = Text;

    [DataType(DataType.MultilineText)]
    public string Notes { get; set; } = Text;

    [AllowedValues(Text)]
    public string Listed { get; set; } = Text;

    [UIHint("radio")]
    public RiskyKind Kind { get; set; }

    public Dictionary<string, string> Pairs { get; set; } = new() { [Text] = Text };

    public string? Empty { get; set; }

    public Uri Link { get; set; } = new("javascript:keep()");
}
