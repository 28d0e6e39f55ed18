using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;

namespace Fields.Mvc.Tests.Models;

public record struct Spot(int X, int Y);

public sealed record Basket(string Owner, IReadOnlyList<Contact> Guests, Days Days, bool IsPaid);

public sealed class Options
{
    public bool IsOn { get; set; }

    public Binding Binding { get; set; }

    public Days Days { get; set; }

    public DateTimeOffset Since { get; set; }

    public List<int> Numbers { get; set; } = [];

    [UIHint("radio")]
    public bool Answer { get; set; }

    [DataType(DataType.MultilineText)]
    public string? Notes { get; set; }

    public byte[]? File { get; set; }
}

/// <summary>The less common ways to declare a property that MVC binds.</summary>
public sealed class Unusual
{
    public required string Init { get; init; }

    [FromForm(Name = "other_name")]
    public string? Renamed { get; set; }

    public int Index { get; set; }

    public Address InPlace { get; } = new();

    public List<int> Filled { get; } = [];

    public HashSet<string>? Set { get; set; }

    public ISet<int> Interface { get; set; } = new HashSet<int>();

    public IEnumerable<string>? Sequence { get; set; }

    public Collection<Binding>? Enums { get; set; }

    public List<Days>? Flags { get; set; }

    public List<int?>? Gaps { get; set; }

    public List<DateTimeOffset>? Times { get; set; }

    public List<byte[]>? Files { get; set; }

    public SortedDictionary<decimal, bool>? Sorted { get; set; }

    public IDictionary<Binding, List<string>>? Lists { get; set; }

    public List<Dictionary<string, string?>>? Maps { get; set; }

    public Basket? Basket { get; set; }

    public Options? Absent { get; set; }

    public Options? Present { get; set; }

    public Half Half { get; set; }

    public Int128 Wide { get; set; }

    [UIHint("radio")]
    public bool Radio { get; set; }

    [UIHint("culture")]
    public string? Culture { get; set; }

    [UIHint("timezone")]
    public string? Zone { get; set; }

    [UIHint("currency")]
    public string? Currency { get; set; }

    [UIHint("hidden")]
    public DateTimeOffset Hidden { get; set; }

    [DisplayFormat(ConvertEmptyStringToNull = false)]
    public string? Empty { get; set; }

    public static Unusual Sample()
    {
        var time = new DateTimeOffset(2020, 1, 2, 3, 4, 5, TimeSpan.FromHours(-3)).AddTicks(1);
        return new()
        {
            Init = "i",
            Renamed = "r",
            Index = 4,
            InPlace = { Street = "Quay" },
            Filled = { 3, 3 },
            Set = ["a", "A"],
            Interface = { 5, 6 },
            Sequence = ["x"],
            Enums = [Binding.SpiralBound, Binding.Paperback],
            Flags = [0, Days.Weekend, 0],
            Gaps = [null, 1, null],
            Times = [time],
            Files = [[1], [2, 3]],
            Sorted = new() { [1.5m] = true, [-2] = false },
            Lists = new Dictionary<Binding, List<string>> { [Binding.Hardback] = ["a"], [Binding.Paperback] = [] },
            Maps = [[], new() { ["k"] = null, ["Value"] = "v" }],
            Basket = new("Ada", [new("Bo", 1, null)], 0, false),
            Present = new() { IsOn = true, Binding = Binding.Hardback, Days = Days.Weekend, Since = time, Numbers = [1], Answer = true, Notes = "a\nb", File = [7] },
            Half = (Half)0.1,
            Wide = Int128.MinValue,
            Radio = true,
            Culture = "sv-SE",
            Zone = "Europe/Stockholm",
            Currency = "SEK",
            Hidden = time,
            Empty = "",
        };
    }
}

/// <summary>Collections and structs that MVC cannot fill.</summary>
public sealed class Unfillable
{
    public string? Name { get; set; }

    public ImmutableList<int> List { get; set; } = [1];

    public ImmutableArray<int> Unset { get; set; }

    public IReadOnlyDictionary<string, int> Map { get; set; } = new Dictionary<string, int> { ["a"] = 2 };

    public IReadOnlySet<int> Set { get; set; } = new HashSet<int> { 3 };

    public ReadOnlyCollection<int> Wrapped { get; set; } = new([4]);

    public Queue<int> Queue { get; set; } = new([5]);

    public Spot Spot { get; set; } = new(6, 7);

    public List<Spot> Spots { get; set; } = [];
}
