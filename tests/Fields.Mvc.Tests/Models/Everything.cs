using System.ComponentModel.DataAnnotations;
using System.Drawing;
using System.Globalization;
using System.Numerics;
using Microsoft.AspNetCore.Mvc;
using MoneyPlugin;

namespace Fields.Mvc.Tests.Models;

public enum Binding
{
    Paperback = 1,
    [Display(Name = "Hard cover")]
    Hardback,
    SpiralBound,
}

[Flags]
public enum Days
{
    Monday = 1,
    Tuesday = 2,
    Saturday = 32,
    Sunday = 64,
    Weekend = Saturday | Sunday,
}

public sealed record Contact([Required] string Name, [Display(Name = "Years")] int Age, Address? Home);

/// <summary>A property for each row of the widget table. None has an initial value, so an equal copy was really bound.</summary>
public sealed class Everything
{
    public int Id { get; set; }

    [HiddenInput]
    public decimal HiddenRate { get; set; }

    [HiddenInput]
    public string? HiddenText { get; set; }

    [Timestamp]
    public byte[]? Stamp { get; set; }

    public string? Text { get; set; }

    public string? TextWithBreak { get; set; }

    [DataType(DataType.MultilineText), StringLength(12)]
    public string? Notes { get; set; }

    [EmailAddress]
    public string? Email { get; set; }

    [Phone]
    public string? Phone { get; set; }

    [AllowedValues("a", "b  c", null)]
    public string? Listed { get; set; }

    public decimal Price { get; set; }

    [DataType(DataType.Text)]
    public decimal? Localized { get; set; }

    [Range(-0.25, 1e6)]
    public double? Ranged { get; set; }

    public long Big { get; set; }

    public int? Negative { get; set; }

    public double Tiny { get; set; }

    public float? Ratio { get; set; }

    public BigInteger? Huge { get; set; }

    public DateOnly? Day { get; set; }

    [Range(typeof(DateOnly), "1400-01-01", "2100-01-01", ParseLimitsInInvariantCulture = true)]
    public DateOnly? RangedDay { get; set; }

    public TimeOnly? Time { get; set; }

    public DateTime Moment { get; set; }

    [DataType(DataType.Date)]
    public DateTime? DatePart { get; set; }

    [DataType(DataType.Time)]
    public DateTime? TimePart { get; set; }

    public DateTime? Utc { get; set; }

    public DateTimeOffset? Zoned { get; set; }

    public TimeSpan? Span { get; set; }

    public bool Flag { get; set; }

    public bool? Maybe { get; set; }

    public Binding? Binding { get; set; }

    [UIHint("radio")]
    public Binding? Radios { get; set; }

    public Days Days { get; set; }

    public Days? MaybeDays { get; set; }

    public Guid? Key { get; set; }

    public Uri? Link { get; set; }

    public char? Letter { get; set; }

    public CultureInfo? Culture { get; set; }

    public TimeZoneInfo? Zone { get; set; }

    [DataType(DataType.Currency)]
    public string? Currency { get; set; }

    public Version? Release { get; set; }

    public SizeF? Converted { get; set; }

    public Money? Money { get; set; }

    public byte[]? Bytes { get; set; }

    public Contact? Contact { get; set; }

    public List<Line>? Lines { get; set; }

    public string[]? Tags { get; set; }

    public List<decimal>? Amounts { get; set; }

    public List<bool>? Answers { get; set; }

    public List<List<int>>? Grid { get; set; }

    public Dictionary<string, decimal>? Rates { get; set; }

    public Dictionary<DateOnly, Address>? Stays { get; set; }

    public static Everything Awkward() => new()
    {
        Id = 7,
        HiddenRate = -1234.50m,
        HiddenText = "one\ntwo",
        Stamp = [0, 0, 251, 255],
        Text = " <b>\"Zoë\" & 'Ω' &amp; 😀 ",
        TextWithBreak = "one\r\ntwo\nthree",
        Notes = "\nab\ncd\nef\ngh",
        Email = "ada@example.org",
        Phone = "+46 8 555 0100",
        Listed = "b  c",
        Price = 1234.567m,
        Localized = -1234.567m,
        Ranged = 0.1,
        Big = 9_007_199_254_740_993,
        Negative = -42,
        Tiny = 1.2345e-300,
        Ratio = -0.1f,
        Huge = -BigInteger.Pow(10, 40) + 1,
        Day = new(1492, 10, 12),
        RangedDay = new(1500, 2, 3),
        Time = new TimeOnly(23, 59, 58).Add(TimeSpan.FromTicks(1_234_567)),
        Moment = new(1815, 12, 10, 8, 30, 15),
        DatePart = new(2024, 2, 29, 13, 14, 15),
        TimePart = new(2024, 2, 29, 13, 14, 0),
        Utc = new DateTime(2024, 3, 31, 1, 30, 5, DateTimeKind.Utc).AddTicks(7_654_321),
        Zoned = new(2024, 6, 1, 9, 15, 30, 250, new TimeSpan(5, 30, 0)),
        Span = new(3, 2, 1, 4, 500),
        Flag = true,
        Maybe = false,
        Binding = Models.Binding.Hardback,
        Radios = Models.Binding.SpiralBound,
        Days = Days.Monday | Days.Weekend,
        MaybeDays = Days.Tuesday,
        Key = Guid.Parse("0f8fad5b-d9cb-469f-a165-70867728950e"),
        Link = new("https://example.org/a%20b?q=1&r=2#top"),
        Letter = 'ß',
        Culture = CultureInfo.GetCultureInfo("pt-BR"),
        Zone = TimeZoneInfo.FindSystemTimeZoneById("America/New_York"),
        Currency = "SEK",
        Release = new(1, 2, 3),
        Converted = new(1.5f, -2.25f),
        Money = new(-1234.5m, "EUR"),
        Bytes = [0, 255, 13, 10, 43],
        Contact = new("Ada", 36, new() { Street = "1 Main St", City = "Lund" }),
        Lines = [new() { Product = "Ink", Quantity = 2, Price = 0.125m, Labels = ["x", "y"] }, new() { Product = "Pen", Quantity = 1, Price = 1000 }],
        Tags = ["a,b", "a,b", "c"],
        Amounts = [1.10m, -2],
        Answers = [false, true, false],
        Grid = [[1, 2], [], [3]],
        Rates = new() { ["a.b]"] = 1.5m, ["A.B]"] = -2.25m, ["[0]"] = 0, ["index"] = 3 },
        Stays = new() { [new(1850, 1, 2)] = new() { Street = "Quay", City = "Cork" } },
    };

    public static Everything Extreme() => new()
    {
        Id = int.MinValue,
        Text = "\t\u00a0\u2028\u0085\u0001\0x",
        Notes = "a\r\nb\r",
        Email = " zoë@bücher.example",
        Price = decimal.MinValue,
        Localized = 0.0000000000000000000000000001m,
        Ranged = -0.25,
        Big = long.MinValue,
        Tiny = double.Epsilon,
        Ratio = float.NegativeInfinity,
        Day = DateOnly.MaxValue,
        Time = TimeOnly.MinValue,
        Moment = DateTime.MaxValue,
        DatePart = DateTime.MinValue,
        Utc = DateTime.SpecifyKind(DateTime.MinValue, DateTimeKind.Utc),
        Zoned = new(9999, 12, 31, 0, 0, 0, TimeSpan.FromHours(-14)),
        Span = TimeSpan.MinValue,
        Maybe = true,
        MaybeDays = 0,
        Key = Guid.Empty,
        Link = new("../relative path", UriKind.Relative),
        Letter = '"',
        Culture = CultureInfo.InvariantCulture,
        Zone = TimeZoneInfo.Utc,
        Currency = "DEM",
        Contact = new("Nobody", 0, null),
        Lines = [],
        Tags = [],
        Amounts = [decimal.MaxValue],
        Grid = [[]],
        Rates = [],
        Stays = [],
    };
}
