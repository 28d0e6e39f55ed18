namespace FieldEncoding.Audit.Walking;

/// <summary>Every place that a view can be in at one point. Most often there is one.</summary>
internal sealed class PlaceSet
{
    private const int MostPlaces = 48;

    private PlaceSet(Place[] places) => Places = places;

    public PlaceSet(Place place) => Places = [place];

    /// <summary>After a jump.</summary>
    public static PlaceSet None { get; } = new([]);

    /// <summary>There are too many to follow, as when a loop opens what it does not close.</summary>
    public static PlaceSet Lost { get; } = new([]);

    public Place[] Places { get; }

    public bool IsBetweenTags => this != Lost && Array.TrueForAll(Places, place => place.IsBetweenTags);

    public static PlaceSet Of(IEnumerable<Place> places) => places.Distinct().ToArray() switch
    {
        [] => None,
        { Length: > MostPlaces } => Lost,
        var distinct => new(distinct),
    };

    /// <summary>This very set, if the other adds nothing to it.</summary>
    public PlaceSet Union(PlaceSet other) =>
        this == Lost || other == Lost ? Lost
        : this == None ? other
        : Array.TrueForAll(other.Places, Places.Contains) ? this
        : Of([.. Places, .. other.Places]);

    public PlaceSet After(string markup) => Places switch
    {
        [] => this,
        [var only] => new(only.Rules.Share(only.StateAfter(markup))),
        _ => Of(Places.Select(place => place.Rules.Share(place.StateAfter(markup)))),
    };
}
