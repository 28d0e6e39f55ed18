using System.ComponentModel.DataAnnotations;

namespace Benchmarks;

/// <summary>The model of the 20-field forms.</summary>
public sealed class Member
{
    [Required, StringLength(40)]
    public string GivenName { get; set; } = "Ada";

    [Required, StringLength(40)]
    public string FamilyName { get; set; } = "O'Neil";

    [EmailAddress]
    public string Email { get; set; } = "ada@example.org";

    [Phone]
    public string? Phone { get; set; } = "+1 555 0100";

    [Url]
    public string? Website { get; set; } = "https://example.org/";

    public string Street { get; set; } = "1 Main Street";

    public string City { get; set; } = "Springfield";

    [StringLength(10)]
    public string PostCode { get; set; } = "12345";

    public string? Company { get; set; } = "Smith & Sons";

    public string? Department { get; set; } = "Research";

    public string? Role { get; set; } = "Engineer";

    [Range(0, 150)]
    public int Age { get; set; } = 36;

    public int Seats { get; set; } = 4;

    public long Account { get; set; } = 1234567890123;

    public decimal Budget { get; set; } = 1234.5m;

    public double Share { get; set; } = 0.25;

    public DateOnly Start { get; set; } = new(2020, 1, 2);

    public DateTime Reviewed { get; set; } = new(2021, 3, 4, 5, 6, 7);

    public bool Active { get; set; } = true;

    public bool Subscribed { get; set; } = true;
}
