using System.Globalization;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Fields.Mvc;

internal sealed class EnumMember(Enum value, EnumGroupAndName display, FieldWords words)
{
    private readonly string _key = $"{Names.CamelCase(Names.Of(value.GetType()))}.{Names.CamelCase(value.ToString())}.label";
    private readonly string _natural = Names.Natural(value.ToString());

    public Enum Value => value;

    public string Name { get; } = value.ToString();

    public ulong Bits { get; } = EnumMembers.BitsOf(value);

    /// <summary>A translation by key, else the name from <c>[Display]</c>, else the natural name.</summary>
    public string Label => (words.CanTranslate ? words.Find(_key) : null) ?? (display.Name is var name && name != Name ? name : _natural);
}

/// <summary>An enum's members, in MVC's order, one for each value.</summary>
internal sealed class EnumMembers
{
    private readonly Dictionary<Enum, EnumMember> _byValue;

    public EnumMembers(ModelMetadata metadata, FieldWords words)
    {
        All =
        [
            .. (metadata.EnumGroupedDisplayNamesAndValues ?? [])
                .DistinctBy(pair => pair.Value)
                .Select(pair => new EnumMember((Enum)Enum.Parse(metadata.UnderlyingOrModelType, pair.Value), pair.Key, words)),
        ];
        SingleBits = [.. All.Where(member => metadata.IsFlagsEnum && ulong.IsPow2(member.Bits))];
        _byValue = All.ToDictionary(member => member.Value);
    }

    public IReadOnlyList<EnumMember> All { get; }

    public IReadOnlyList<EnumMember> SingleBits { get; }

    public static ulong BitsOf(Enum value) => value.GetTypeCode() switch
    {
        TypeCode.SByte => (byte)Convert.ToSByte(value, CultureInfo.InvariantCulture),
        TypeCode.Int16 => (ushort)Convert.ToInt16(value, CultureInfo.InvariantCulture),
        TypeCode.Int32 => (uint)Convert.ToInt32(value, CultureInfo.InvariantCulture),
        TypeCode.Int64 => (ulong)Convert.ToInt64(value, CultureInfo.InvariantCulture),
        _ => Convert.ToUInt64(value, CultureInfo.InvariantCulture),
    };

    public string LabelOf(Enum value) => _byValue.TryGetValue(value, out var member) ? member.Label : Combination(value);

    private string Combination(Enum value)
    {
        var bits = BitsOf(value);
        var set = SingleBits.Where(member => (member.Bits & bits) != 0).ToList();
        var isCovered = SingleBits.Count > 0 && set.Aggregate(0UL, (all, member) => all | member.Bits) == bits;
        return isCovered ? string.Join(", ", set.Select(member => member.Label)) : value.ToString();
    }
}
