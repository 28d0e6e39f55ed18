using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.EntityFrameworkCore;

namespace Fields.Mvc.Tests.Constraints;

public sealed class Annotated
{
    public string NotNull { get; set; } = "";

    public string? Optional { get; set; }

    [Required]
    public int? Needed { get; set; }

    [Required]
    public bool Agreed { get; set; }

    [StringLength(9, MinimumLength = 2)]
    public string? Sized { get; set; }

    [MaxLength(5)]
    public string? Capped { get; set; }

    [Range(1, 9)]
    public int Ranged { get; set; }

    [Range(typeof(DateOnly), "2000-01-01", "2001-01-01", ParseLimitsInInvariantCulture = true)]
    public DateOnly? Day { get; set; }

    [Precision(8, 2)]
    public decimal Scaled { get; set; } = 7.5m;

    [RegularExpression("[A-Z]{2}")]
    public string? Code { get; set; }

    [RegularExpression("(?i)ab")]
    public string? ServerOnly { get; set; }

    [EmailAddress]
    public string? Email { get; set; }

    [Url]
    public string? Site { get; set; }

    public Uri? Link { get; set; }

    [Phone]
    public string? Phone { get; set; }

    [CreditCard]
    public string? Card { get; set; }

    [DataType(DataType.Password)]
    public string? Secret { get; set; }

    [UIHint("textarea")]
    public string? Essay { get; set; }

    [AllowedValues("s", "m", null)]
    public string? Size { get; set; }

    [AllowedValues(Binding.Hardback)]
    public Binding Subset { get; set; } = Binding.Hardback;

    public bool? Maybe { get; set; }

    public Days Days { get; set; }

    [ScaffoldColumn(false)]
    public string? Skipped { get; set; }

    [BindNever]
    public string? Unbound { get; set; }

    public string Computed => NotNull;

    [HiddenInput]
    public string Hidden { get; set; } = "h";

    [Editable(false)]
    public string? Fixed { get; set; }

    [Display(Order = 1, Prompt = "prompt", Description = "hint", GroupName = "Group")]
    public string? First { get; set; }

    [DisplayFormat(DataFormatString = "{0:P0}", NullDisplayText = "n/a")]
    public double? Share { get; set; }
}
