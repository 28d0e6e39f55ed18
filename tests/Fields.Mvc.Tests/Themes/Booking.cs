using System.ComponentModel.DataAnnotations;

namespace Fields.Mvc.Tests.Themes;

/// <summary>One of each kind of markup that a theme has.</summary>
public sealed class Booking
{
    [Display(Description = "As it should appear on the invoice.", Prompt = "Ada Lovelace")]
    public string Customer { get; set; } = "Ada Lovelace";

    [EmailAddress]
    public string? Email { get; set; } = "ada@example.org";

    [Editable(false)]
    public string Reference { get; set; } = "B-2041";

    [Range(1, 9)]
    public int Seats { get; set; } = 2;

    public DateTimeOffset Starts { get; set; } = new(2026, 6, 1, 9, 15, 0, new TimeSpan(5, 30, 0));

    public Binding Binding { get; set; } = Binding.Hardback;

    [UIHint("radio"), Display(GroupName = "Delivery")]
    public bool? Express { get; set; } = true;

    [Display(GroupName = "Delivery", Description = "When someone is at home.")]
    public Days Days { get; set; } = Days.Weekend;

    [Display(Description = "One letter a month.")]
    public bool Newsletter { get; set; } = true;

    [DataType(DataType.MultilineText)]
    public string? Notes { get; set; } = "Ring twice.\nMind the dog.";

    public byte[]? Photo { get; set; } = new byte[2400];

    public List<Guest> Guests { get; set; } = [new() { Id = 1, Name = "Charles", Age = 60 }, new() { Id = 2, Name = "Mary", Age = 35, Vegan = true }];

    [UIHint("stacked")]
    public List<Address> Stops { get; set; } = [new() { Street = "12 St James's Square", City = "London" }];

    public List<string> Tags { get; set; } = ["gift", "fragile"];

    public Dictionary<string, decimal> Fees { get; set; } = new() { ["Postage"] = 4.5m };

    public static Dictionary<string, string> Errors() => new()
    {
        [""] = "The shop is closed that week.",
        ["Customer"] = "We know nobody of that name.",
        ["Starts"] = "Choose a later time.",
        ["Binding"] = "That binding is sold out.",
        ["Express"] = "Express does not reach you.",
        ["Days"] = "Choose a weekday too.",
        ["Newsletter"] = "You already get it.",
        ["Guests[1].Age"] = "Guests must be adults.",
        ["Stops"] = "Add a second stop.",
        ["Stops[0].City"] = "We do not go there.",
        ["Tags[1]"] = "Too vague.",
    };
}

public sealed class Guest
{
    public int Id { get; set; }

    public string Name { get; set; } = "";

    [Range(0, 150)]
    public int Age { get; set; }

    public bool Vegan { get; set; }
}
